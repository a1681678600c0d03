import { closedFormCurve, saturationInputPower } from "../../circuit/models.js";
import type { Rectenna } from "../../circuit/types.js";
import { InputError } from "../../errors.js";
import type { HarvesterCurve } from "../model.js";

export function buildCurve(model: unknown, rectenna: Rectenna, field: string): HarvesterCurve {
  if (model !== "clipped") throw new InputError(`${field}: only the clipped model is available`);
  const saturationInput = saturationInputPower(rectenna);
  const power = closedFormCurve(rectenna);
  if (saturationInput === Infinity) return { model, power, kinks: [] };
  return { model, power, kinks: [saturationInput], saturationInput };
}
