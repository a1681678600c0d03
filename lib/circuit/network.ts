import { add, multiply, reciprocal, type Complex } from "../numerics/complex.js";
import { loadImpedance } from "./impedance.js";
import type { Match, Rectenna } from "./types.js";

/** The L-section at the carrier. Unlike L and C, these stay finite where a match ceases to exist. */
export interface Section {
  /** 1/ωC of the series capacitor, in Ω. */
  reactance: number;
  /** 1/ωL of the shunt inductor, in S. */
  susceptance: number;
}

/** The section that these components make at the rectenna's carrier. */
export function toSection(rectenna: Rectenna, match: Match): Section {
  const omega = 2 * Math.PI * rectenna.carrierFrequency;
  return { reactance: 1 / (omega * match.capacitance), susceptance: 1 / (omega * match.inductance) };
}

/** The components that make this section at the rectenna's carrier. */
export function toMatch(rectenna: Rectenna, section: Section): Match {
  const omega = 2 * Math.PI * rectenna.carrierFrequency;
  return { inductance: 1 / (omega * section.susceptance), capacitance: 1 / (omega * section.reactance) };
}

/**
 * The section that matches an admittance G + jB to the antenna: with Q = √(1/(G R_ant) − 1), 1/ωC = Q R_ant and
 * 1/ωL = Q G + B. An element that would have to be negative is 0, and the section then does not match.
 */
export function matchingSection(rectenna: Rectenna, admittance: Complex): Section {
  const quality = Math.sqrt(Math.max(1 / (Math.abs(admittance.re) * rectenna.antennaResistance) - 1, 0));
  return {
    reactance: quality * rectenna.antennaResistance,
    susceptance: Math.max(quality * admittance.re + admittance.im, 0),
  };
}

/** The impedance seen from the diode back towards the antenna at a harmonic, in Ω. The inductor shorts DC. */
export function sourceImpedance(rectenna: Rectenna, section: Section, harmonic: number): Complex {
  if (harmonic === 0) return { re: 0, im: 0 };
  const branch = reciprocal({ re: rectenna.antennaResistance, im: -section.reactance / harmonic });
  return reciprocal({ re: branch.re, im: branch.im - section.susceptance / harmonic });
}

/** R_s and the load in series at a harmonic, in Ω: all of the rectifier but the junction. */
export function seriesImpedance(rectenna: Rectenna, harmonic: number): Complex {
  const load = loadImpedance(rectenna, 2 * Math.PI * rectenna.carrierFrequency * harmonic);
  return { re: load.re + rectenna.diode.seriesResistance, im: load.im };
}

/** v_s at the carrier, from the voltage and current at the rectifier's input. */
export function sourceVoltage(rectenna: Rectenna, section: Section, voltage: Complex, current: Complex): Complex {
  const antennaCurrent = add(current, multiply(voltage, { re: 0, im: -section.susceptance }));
  return add(voltage, multiply(antennaCurrent, { re: rectenna.antennaResistance, im: -section.reactance }));
}

/** The reflection coefficient (Z_b − R_ant)/(Z_b + R_ant) at the antenna, given the rectifier's admittance. */
export function reflection(rectenna: Rectenna, section: Section, admittance: Complex): Complex {
  const shunted = reciprocal({ re: admittance.re, im: admittance.im - section.susceptance });
  const im = shunted.im - section.reactance;
  const { antennaResistance } = rectenna;
  return multiply({ re: shunted.re - antennaResistance, im }, reciprocal({ re: shunted.re + antennaResistance, im }));
}
