#!/usr/bin/env node
// Builds the server, packs the extension and installs it in VS Code.

import os from "node:os";
import path from "node:path";
import * as util from "node:util";
import { EXTENSION, find, main, REPOSITORY, run } from "./programs.mjs";

const USAGE = `Usage: node editors/vscode/scripts/install.mjs [--editor COMMAND | --no-install]

  --editor COMMAND  Install with this editor's command, such as codium
  --no-install      Only build the .vsix file`;

const OLDEST_NODE = 20;
const EDITORS = ["code", "code-insiders", "codium"];
/** VS Code's installers do not always put its command on PATH. */
const EDITOR_FOLDERS = [
  ...["/", os.homedir()].map((root) =>
    path.join(root, "Applications/Visual Studio Code.app/Contents/Resources/app/bin"),
  ),
  path.join(os.homedir(), "AppData/Local/Programs/Microsoft VS Code/bin"),
  path.join(process.env.ProgramFiles ?? "/", "Microsoft VS Code/bin"),
];

main(async () => {
  if (parseInt(process.versions.node) < OLDEST_NODE) {
    throw new Error(`this needs Node ${OLDEST_NODE} or later, not ${process.version}. Get it at https://nodejs.org.`);
  }
  const { values: options } = util.parseArgs({
    options: { editor: { type: "string" }, "no-install": { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (options.help) {
    console.log(USAGE);
    return;
  }
  const cargo =
    find("cargo", [path.join(os.homedir(), ".cargo/bin")]) ??
    missing("Rust's cargo", "Install Rust from https://rustup.rs");
  const npm = find("npm") ?? missing("npm", "Install it with Node, from https://nodejs.org");
  const editor = options["no-install"] ? undefined : findEditor(options.editor);

  console.log("Building the server. The first time takes a few minutes.");
  const server = buildServer(cargo);

  console.log("Packing the extension.");
  run(npm, ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd: EXTENSION,
  });
  const { pack } = await import("./pack.mjs");
  const vsix = path.join(EXTENSION, "whytype.vsix");
  await pack({ server, out: vsix });

  console.log(`\nThe server, for terminals and other editors: ${server}\nThe extension: ${vsix}`);
  if (editor) {
    run(editor, ["--install-extension", vsix, "--force"]);
    console.log('Installed. In VS Code, press F1 and choose "whytype: Open an Example".');
  } else {
    const reason = options["no-install"] ? "" : "VS Code was not found. ";
    console.log(`${reason}To install the extension, press F1 in VS Code and choose "Extensions: Install from VSIX".`);
  }
});

/**
 * @param {string} what
 * @param {string} advice
 * @returns {never}
 */
function missing(what, advice) {
  throw new Error(`${what} was not found. ${advice}, then run this again.`);
}

/** @param {string | undefined} chosen */
function findEditor(chosen) {
  if (chosen !== undefined) {
    return find(chosen, EDITOR_FOLDERS) ?? missing(`the editor "${chosen}"`, "Give its full path");
  }
  return EDITORS.map((name) => find(name, EDITOR_FOLDERS)).find(Boolean);
}

/**
 * @param {string} cargo
 * @returns {string} The binary's path, which only cargo knows: its settings can move the target folder.
 */
function buildServer(cargo) {
  const args = ["build", "--release", "--locked", "--bin", "whytype", "--message-format=json-render-diagnostics"];
  return run(cargo, args, { cwd: REPOSITORY, stdio: ["ignore", "pipe", "inherit"] })
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line).executable)
    .findLast(Boolean);
}
