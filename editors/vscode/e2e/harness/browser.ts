import { existsSync } from "node:fs";
import path from "node:path";
import { type BrowserContext, chromium } from "playwright-core";
import { SCREENSHOTS } from "./paths.js";
import { PATIENCE } from "./wait.js";

/** Starts the system's Chromium without a window, able to reach nothing but this machine. */
export async function startBrowser(): Promise<BrowserContext> {
  const executablePath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, "chromium"))
    .find((file) => existsSync(file));
  if (executablePath === undefined) {
    throw new Error("These tests need `chromium` on PATH.");
  }
  const browser = await chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: SCREENSHOTS ? 1.5 : 1,
  });
  context.setDefaultTimeout(PATIENCE);
  return context;
}
