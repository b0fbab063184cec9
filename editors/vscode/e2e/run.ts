/**
 * Runs every file in `scenarios`, or those whose names contain an argument: `npm test -- hover`.
 * They are loaded into one process so that they can share one start of VS Code.
 */

import { readdirSync } from "node:fs";
import { after, describe } from "node:test";
import { stopVsCode } from "./harness/scenario.js";

const wanted = process.argv.slice(2);
const files = readdirSync(new URL("scenarios", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .filter((file) => wanted.length === 0 || wanted.some((word) => file.includes(word)));
if (files.length === 0) {
  throw new Error(`No scenario file matches: ${wanted.join(" ")}`);
}

await describe("VS Code", async () => {
  after(stopVsCode);
  for (const file of files) {
    await import(`./scenarios/${file}`);
  }
});
