import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { projectPath } from "../../lib/notebook/project.js";
import { scratchFolder } from "../notebook/helpers.js";

let folder: string | undefined;

/** The folder of a book built by the real command, once for all tests. */
export function bookFolder() {
  if (!folder) {
    const out = scratchFolder();
    execFileSync(process.execPath, [projectPath("dist/book/bin/book.js"), "--out", out]);
    folder = out;
  }
  return folder;
}

export const bookUrl = (page: string) => pathToFileURL(join(bookFolder(), page)).href;
