import type { Scenario } from "../swipt/scenario.js";
import { checkOutputs } from "./output-files.js";

/** Reads a command's scenario, and refuses its outputs now if they could not be written afterwards. */
export async function openScenario(file: string, outputs: Record<string, string | undefined>): Promise<Scenario> {
  const { readScenarioFiles } = await import("../io/scenario-file.js");
  const { scenario, files } = readScenarioFiles(file);
  await checkOutputs(outputs, files);
  return scenario;
}
