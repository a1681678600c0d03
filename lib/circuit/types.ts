/** A diode's SPICE parameters, in SI units. */
export interface Diode {
  /** The model's name, for labels. */
  name: string;
  /** I_s (SPICE IS), in A. */
  saturationCurrent: number;
  /** R_s (RS), in Ω. */
  seriesResistance: number;
  /** η (N). */
  idealityFactor: number;
  /** TT, in s. */
  transitTime: number;
  /** C_j0 (CJO), the junction capacitance at zero bias, in F. */
  junctionCapacitance: number;
  /** M, the exponent of the depletion capacitance. */
  gradingCoefficient: number;
  /** VJ, in V. */
  junctionPotential: number;
  /** FC, the fraction of VJ above which the depletion capacitance continues as a straight line. */
  forwardBiasCoefficient: number;
  /** B_v (BV), in V. Absent for a diode with no breakdown. */
  breakdownVoltage?: number;
  /** I_Bv (IBV), the current at the breakdown voltage, in A. */
  breakdownCurrent: number;
}

/** The rectenna of the paper's Fig. 2: antenna, matching network, series diode and RC load. */
export interface Rectenna {
  diode: Diode;
  /** R_ant, in Ω. */
  antennaResistance: number;
  /** R_L, in Ω. */
  loadResistance: number;
  /** C_L, in F. */
  loadCapacitance: number;
  /** f_c, in Hz. */
  carrierFrequency: number;
  /** T_K, the junction temperature, in K. */
  temperature: number;
}
