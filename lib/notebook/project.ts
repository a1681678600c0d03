import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../errors.js";

/** The folder of the workbook's package.json, whether this file runs from lib/ or from dist/. */
export const projectRoot = join(fileURLToPath(import.meta.url), "..", "..", "..");

/** Resolves and loads modules as a file in the workbook's own folder would. */
export const projectRequire = createRequire(join(projectRoot, "package.json"));

/**
 * Loads a module of an optional peer dependency.
 * @throws InputError saying what to install, if it is absent
 */
export function requirePeer<Module>(id: string): Module {
  try {
    projectRequire.resolve(id);
  } catch {
    const name = id.split("/")[0];
    throw new InputError(`This needs the package ${name}. Run "npm ci" in a clone of the workbook to install it.`);
  }
  return projectRequire(id) as Module;
}

/**
 * The absolute path of one of the workbook's own files, from whatever folder the notebook is in.
 * @example readScenario(projectPath("data/scenarios/fig08.json"));
 */
export function projectPath(path: string): string {
  return join(projectRoot, path);
}
