import { lowPowerForm } from "../../circuit/models.js";
import { defaultRectenna } from "../../circuit/presets.js";
import type { Harvester, Link } from "../model.js";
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
  link.harvesters.forEach((harvester, index) => {
    checkPower(`harvesters[${index}].requiredPower`, scenario.harvesters?.[index].requiredPower);
    checkGain(`harvesters[${index}]`, harvester.gain);
    const remarks = modelWarnings(harvester, fields.harvesters[index].model, harvester.gain * link.peakAmplitude ** 2);
    warnings.push(...remarks.map((remark) => `${harvester.name}: ${remark}`));
  });
  return warnings;
}

function modelWarnings({ curve, rectenna }: Harvester, model: unknown, peakInput: number): string[] {
  const warnings: string[] = [];
  const atPeak = `at the peak input, ${formatQuantity(peakInput, "dBm")}`;
  const { k2, k4 } = Object(model) as { k2?: number; k4?: number };
  const truncated = curve.model === "taylor" && k2 === undefined && k4 === undefined;
  // The paper's models keep the small-signal impedance, which for some circuits overstates the drive at middling powers.
  const inputs = Array.from({ length: 13 }, (_, k) => peakInput / 2 ** k);
  const gaining = inputs.find((input) => curve.power(input) > input * (1 + 1e-9));
  if (gaining !== undefined) {
    const advice = ["clipped", "exact"].includes(curve.model) ? '; for this circuit use the "simulated" model' : "";
    const level = formatQuantity(gaining, "dBm");
    warnings.push(`its ${curve.model} model gives out more power than it receives at an input of ${level}${advice}.`);
  }
  const share = truncated ? curve.power(peakInput) / lowPowerForm(rectenna, peakInput) : 1;
  if (share < 0.9) {
    const percent = Number((100 * share).toPrecision(2));
    warnings.push(`the Taylor model is for weak signals; ${atPeak}, it gives ${percent} % of the full diode law.`);
  }
  const usesDiode = truncated || ["clipped", "exact", "simulated"].includes(curve.model);
  if (usesDiode && Math.abs(rectenna.temperature - defaultRectenna.temperature) > 10) {
    warnings.push(
      `the temperature, ${Number(rectenna.temperature.toFixed(2))} K, sets only the thermal voltage; ` +
        "the diode's saturation current is used as given, so give its value at that temperature.",
    );
  }
  return warnings;
}
