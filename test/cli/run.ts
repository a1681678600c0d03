import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const bin = join(root, "bin", "swipt.js");

/** Runs the built command to its end. */
export function swipt(args, options = {}) {
  return spawnSync(process.execPath, [bin, ...args], { cwd: root, maxBuffer: 2 ** 26, ...options, encoding: "utf8" });
}

/** Starts the built command. */
export function startSwipt(args, options = {}) {
  return spawn(process.execPath, [bin, ...args], { cwd: root, ...options });
}

/** Call inside `describe`: each test then finds a new empty folder at `.path`. */
export function scratchFolder() {
  const folder = { path: "", file: (...names) => join(folder.path, ...names) };
  beforeEach(() => (folder.path = mkdtempSync(join(tmpdir(), "swipt-"))));
  afterEach(() => rmSync(folder.path, { recursive: true, force: true }));
  return folder;
}
