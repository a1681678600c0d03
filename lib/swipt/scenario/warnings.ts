import type { Link } from "../model.js";
import { formatQuantity } from "../units.js";
import type { ScenarioFields } from "./schema.js";
import type { Scenario } from "./types.js";
import { printable } from "./wording.js";

/** What is allowed in a scenario but is probably not what its author meant. */
export function scenarioWarnings(scenario: Scenario, fields: ScenarioFields, link: Omit<Link, "warnings">): string[] {
  const warnings = (fields.warnings ?? []).map((warning) => printable(warning, 2000));
  const checkPower = (field: string, written: unknown): void => {
    if (typeof written === "string" && /MW\s*$/.test(written)) {
      warnings.push(`${field}: "${printable(written)}" is read as megawatts; milliwatts are "mW".`);
    }
  };
  const checkGain = (field: string, gain: number): void => {
    if (gain > 1) warnings.push(`${field}.gain is above 1 (0 dB), so the channel amplifies; a loss is negative in dB.`);
  };
  checkPower("averagePower", scenario.averagePower);
  checkPower("noisePower", scenario.noisePower);
  checkGain("decoder", link.decoderGain);
  link.harvesters.forEach(({ name, gain, curve }, index) => {
    checkPower(`harvesters[${index}].requiredPower`, scenario.harvesters?.[index].requiredPower);
    checkGain(`harvesters[${index}]`, gain);
    const peakInput = gain * link.peakAmplitude ** 2;
    if (curve.power(peakInput) > peakInput * (1 + 1e-9)) {
      const peak = formatQuantity(peakInput, "dBm");
      warnings.push(`${name}: its ${curve.model} model gives out more power than it receives at the peak, ${peak}.`);
    }
  });
  return warnings;
}
