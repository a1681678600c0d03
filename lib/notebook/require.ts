import { createRequire } from "node:module";
import { InputError } from "../errors.js";
import { projectPath } from "./project.js";

/** Resolves and loads modules as a file in the workbook's own folder would. */
export const projectRequire = createRequire(projectPath("package.json"));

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
