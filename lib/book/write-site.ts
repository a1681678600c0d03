import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { InputError } from "../errors.js";
import { checkWritable, writeAtomically } from "../io/write.js";
import type { Site } from "./site.js";

/** Lists what a build wrote, which is all that a later build may delete. */
const manifestName = ".swipt-book";

/** @throws InputError unless `folder` is new, holds only hidden files such as .git, or holds an earlier book */
export function checkSiteFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new InputError(`${folder} is not a folder.`);
  checkWritable(join(folder, manifestName));
  const names = existsSync(folder) ? readdirSync(folder) : [];
  if (!names.includes(manifestName) && names.some((name) => !name.startsWith("."))) {
    throw new InputError(`${folder} holds files that are not the book's. Give --out a new or empty folder.`);
  }
}

/** Writes the site, and removes the files of an earlier build that it no longer has. Other files are left alone. */
export function writeSite(site: Site, folder: string): void {
  checkSiteFolder(folder);
  const manifest = join(folder, manifestName);
  const earlier = existsSync(manifest) ? readFileSync(manifest, "utf8").split(/\r?\n/) : [];
  for (const name of earlier.filter((name) => !site.files.has(name))) {
    const path = resolve(folder, name);
    if (path.startsWith(resolve(folder) + sep) && existsSync(path) && statSync(path).isFile()) rmSync(path);
  }
  // The list goes first, so that a build that is cut short can be run again.
  writeAtomically(manifest, `${[...site.files.keys()].sort().join("\n")}\n`);
  for (const [name, content] of site.files) writeAtomically(join(folder, name), content);
}
