import type { Diode } from "./types.js";

// Exact in the SI.
const BOLTZMANN = 1.380649e-23;
const ELEMENTARY_CHARGE = 1.602176634e-19;

/**
 * The thermal voltage V_T = k T / q, in V, at a temperature in K.
 *
 * @example thermalVoltage(298.15) // 0.025693
 */
export function thermalVoltage(temperature: number): number {
  return (BOLTZMANN * temperature) / ELEMENTARY_CHARGE;
}

/** η V_T, in V: the change of junction voltage that multiplies the forward current by e. */
export function slopeVoltage(diode: Diode, temperature: number): number {
  return diode.idealityFactor * thermalVoltage(temperature);
}

/**
 * The current through the junction, in A, at a junction voltage in V (the paper's Eq. 2):
 * I_s (e^(v/ηV_T) − 1) − I_Bv e^(−B_v/ηV_T) (e^(−v/ηV_T) − 1). A diode with no B_v has only the first term.
 *
 * @param temperature in K
 * @example junctionCurrent(diodePresets.SMS7630, -2) // -1.05e-4: I_s + I_Bv at the breakdown voltage
 */
export function junctionCurrent(diode: Diode, voltage: number, temperature = 298.15): number {
  const slope = slopeVoltage(diode, temperature);
  const forward = diode.saturationCurrent * Math.expm1(voltage / slope);
  if (diode.breakdownVoltage === undefined) return forward;
  // Factored so that a large B_v never gives 0 × ∞.
  const scale = diode.breakdownCurrent * Math.exp((Math.max(-voltage, 0) - diode.breakdownVoltage) / slope);
  return forward - Math.sign(voltage) * scale * Math.expm1(-Math.abs(voltage) / slope);
}

/** The derivative of `junctionCurrent` with respect to the voltage, in S. */
export function junctionConductance(diode: Diode, voltage: number, temperature: number): number {
  const slope = slopeVoltage(diode, temperature);
  const { saturationCurrent, breakdownVoltage, breakdownCurrent } = diode;
  const reverse =
    breakdownVoltage === undefined ? 0 : breakdownCurrent * Math.exp(-(voltage + breakdownVoltage) / slope);
  return (saturationCurrent * Math.exp(voltage / slope) + reverse) / slope;
}

/**
 * SPICE's depletion layer at a junction voltage in V: its capacitance CJO (1 − v/VJ)^−M, in F, continued along its
 * tangent above FC·VJ, and the charge, in C, that is its integral from 0.
 */
export function depletionLayer(diode: Diode, voltage: number): { charge: number; capacitance: number } {
  const { junctionCapacitance, junctionPotential, gradingCoefficient, forwardBiasCoefficient } = diode;
  const curved = Math.min(voltage, forwardBiasCoefficient * junctionPotential);
  const logWidth = Math.log1p(-curved / junctionPotential);
  const exponent = 1 - gradingCoefficient;
  const integral = exponent === 0 ? logWidth : Math.expm1(exponent * logWidth) / exponent;
  const capacitance = junctionCapacitance * Math.exp(-gradingCoefficient * logWidth);
  const straight = voltage - curved;
  const rise = (capacitance * gradingCoefficient * straight) / (junctionPotential - curved);
  return {
    charge: -junctionCapacitance * junctionPotential * integral + (capacitance + rise / 2) * straight,
    capacitance: capacitance + rise,
  };
}
