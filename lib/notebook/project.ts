import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the workbook's package.json, whether this file runs from lib/ or from dist/. */
export const projectRoot = join(fileURLToPath(import.meta.url), "..", "..", "..");

/**
 * The absolute path of one of the workbook's own files, from whatever folder the notebook is in.
 * @example readScenario(projectPath("data/scenarios/fig8.json"));
 */
export function projectPath(path: string): string {
  return join(projectRoot, path);
}
