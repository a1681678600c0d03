import { InputError } from "../errors.js";
import { reciprocal, type Complex } from "../numerics/complex.js";
import { checkPositive, checkRectenna } from "./check.js";
import { slopeVoltage } from "./diode.js";
import type { Rectenna } from "./types.js";

/** Which junction resistance R_d stands for the diode: ηV_T/I_s at "low" power, or R_L/2 at "high" power. */
export type ImpedanceLimit = "low" | "high";

function junctionResistance(rectenna: Rectenna, limit: ImpedanceLimit | number): number {
  if (limit === "low") return slopeVoltage(rectenna.diode, rectenna.temperature) / rectenna.diode.saturationCurrent;
  if (limit === "high") return rectenna.loadResistance / 2;
  if (typeof limit !== "number") {
    throw new InputError(`The impedance limit must be "low", "high" or a resistance, not ${JSON.stringify(limit)}.`);
  }
  checkPositive("The junction resistance", limit);
  return limit;
}

/** The impedance of R_L and C_L in parallel, in Ω, at an angular frequency in rad/s. */
export function loadImpedance(rectenna: Rectenna, angularFrequency: number): Complex {
  return reciprocal({ re: 1 / rectenna.loadResistance, im: angularFrequency * rectenna.loadCapacitance });
}

/**
 * The rectifier's input impedance at the carrier, in Ω (the paper's Table I):
 * Z_a = R_s + (1/R_d + jωC_j0)⁻¹ + (1/R_L + jωC_L)⁻¹.
 *
 * @param limit "low" or "high" power, or the junction resistance R_d itself, in Ω
 * @throws InputError for a malformed rectenna or limit
 * @example inputImpedance(defaultRectenna, "low") // { re: 59.6, im: -460.7 }
 */
export function inputImpedance(rectenna: Rectenna, limit: ImpedanceLimit | number = "low"): Complex {
  checkRectenna(rectenna);
  const angularFrequency = 2 * Math.PI * rectenna.carrierFrequency;
  const junction = reciprocal({
    re: 1 / junctionResistance(rectenna, limit),
    im: angularFrequency * rectenna.diode.junctionCapacitance,
  });
  const load = loadImpedance(rectenna, angularFrequency);
  return { re: rectenna.diode.seriesResistance + junction.re + load.re, im: junction.im + load.im };
}
