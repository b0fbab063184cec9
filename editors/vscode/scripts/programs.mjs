// Finds and runs other programs in the same way on Linux, macOS and Windows.
// The set-up command loads this before `npm ci`, so it may import only Node's own modules.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const EXTENSION = fileURLToPath(new URL("..", import.meta.url));
export const REPOSITORY = path.resolve(EXTENSION, "../..");

/**
 * @param {string} name A program's name, or a path to it.
 * @param {string[]} otherFolders Where to look after PATH.
 * @returns {string | undefined}
 */
export function find(name, otherFolders = []) {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const folders = path.basename(name) === name ? [...onPath, ...otherFolders] : ["."];
  // On Windows, `npm` and `code` without an ending are shell scripts that it cannot run.
  const endings = process.platform === "win32" && !path.extname(name) ? [".exe", ".cmd"] : [""];
  return folders.flatMap((folder) => endings.map((ending) => path.resolve(folder, name + ending))).find(isFile);
}

/** @param {string} file */
function isFile(file) {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * Runs a program to its end, and throws unless it succeeds.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} options
 * @returns {string} Its output, if `options` pipe it.
 */
export function run(program, args, options = {}) {
  const settings = { stdio: /** @type {const} */ ("inherit"), maxBuffer: Infinity, ...options };
  // A batch file runs only through the shell, which splits unquoted paths at their spaces.
  const result = /\.cmd$/i.test(program)
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(" "), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (result.status !== 0) {
    const reason = result.error?.message ?? "see its messages above";
    throw new Error(`\`${path.basename(program)} ${args.join(" ")}\` failed: ${reason}.`);
  }
  return result.stdout?.toString() ?? "";
}

/**
 * Runs a script's work, and reports a failure as a message without a stack trace.
 * @param {() => Promise<void>} work
 */
export function main(work) {
  work().catch((error) => {
    console.error(`error: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  });
}
