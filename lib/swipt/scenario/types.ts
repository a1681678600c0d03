import type { Signaling } from "../model.js";
import type { Quantity } from "../units.js";

/** A link to be solved, as a scenario file holds it. A bare number is SI; a string carries its unit. */
export interface Scenario {
  /** Where an editor finds the JSON Schema. */
  $schema?: string;
  /** The version of this format, 1. */
  version?: number;
  description?: string;
  signaling: Signaling;
  /** σ², such as "33 dBm". */
  averagePower: Quantity;
  /** A_T in √W, the paper's "volts": 4.2, "30.75 V", or a multiple of σ such as "3 sigma". */
  peakAmplitude: Quantity;
  /** σ_n² at the decoder, per real dimension. */
  noisePower: Quantity;
  decoder: Receiver;
  harvesters?: readonly ScenarioHarvester[];
  /** f_c; 2.45 GHz. */
  carrierFrequency?: Quantity;
  /** α; 2.5. */
  pathLossExponent?: number;
  /** The diodes' junction temperature; 298.15 K. */
  temperature?: Quantity;
  /** The largest gap allowed between rate and upper bound, in bits; 1e-6. */
  tolerance?: number;
  /** M, to restrict real signalling to M-ASK. */
  alphabet?: number;
  /** Repeated with every result. `readScenario` puts here what it noticed in the files that it read. */
  warnings?: readonly string[];
}

/** Where a receiver is: give one of the two. */
export interface Receiver {
  distance?: Quantity;
  /** |h|², a number or such as "-60 dB". */
  gain?: Quantity;
}

/** One energy harvester of a scenario. */
export interface ScenarioHarvester extends Receiver {
  name?: string;
  /** P_req, the average DC power that it demands; none. */
  requiredPower?: Quantity;
  /** A_R, the largest peak √2·|x·h| of the received signal, in √W; or "saturation" for √(2·P_in,sat). */
  maxReceivedAmplitude?: Quantity;
  circuit?: Circuit;
  /** "clipped", the paper's closed form, unless given. */
  model?: HarvesterModel;
}

/** A rectenna, as its differences from the paper's. A whole `Rectenna` will do too. */
export interface Circuit {
  /** A preset's name, parameters, or a SPICE card; "SMS7630". */
  diode?: string | DiodeParameters | DiodeFile;
  /** R_ant; 50 Ω. */
  antennaResistance?: Quantity;
  /** R_L; 10 kΩ. */
  loadResistance?: Quantity;
  /** C_L; 1 nF. */
  loadCapacitance?: Quantity;
  /** The scenario's, unless given. */
  temperature?: Quantity;
  /** Must equal the scenario's. */
  carrierFrequency?: Quantity;
}

/** The fields of a `Diode`. Those left out come from `preset`, or else are SPICE's defaults. */
export interface DiodeParameters {
  preset?: string;
  name?: string;
  saturationCurrent?: Quantity;
  seriesResistance?: Quantity;
  idealityFactor?: number;
  transitTime?: Quantity;
  junctionCapacitance?: Quantity;
  gradingCoefficient?: number;
  junctionPotential?: Quantity;
  forwardBiasCoefficient?: number;
  /** null removes a preset's breakdown. */
  breakdownVoltage?: Quantity | null;
  breakdownCurrent?: Quantity;
}

/** A SPICE card, relative to the scenario's file. Only `readScenario` follows it. */
export interface DiodeFile {
  file: string;
  /** Which model, if the file has several. */
  name?: string;
}

/** How to read a table of measurements whose header does not say everything. */
export interface CurveOptions {
  /** The column of RF input power: its header, or its position from 1. */
  inputColumn?: string | number;
  /** The column of DC power, efficiency or voltage: its header, or its position from 1. */
  outputColumn?: string | number;
  /** dBm, dBW, W, mW, uW, nW or pW. */
  inputUnit?: string;
  /** A unit of power; V or mV; or, for efficiency, "%" or "fraction". */
  outputUnit?: string;
  /** The load across which a voltage was measured. */
  load?: Quantity;
  /** Keeps the rows at this frequency. */
  frequency?: Quantity;
  /** Keeps the rows that have these values in these columns, each named by its header or position. */
  filter?: Record<string, string | number>;
  /** The decimal mark, for a file in which it cannot be told. */
  decimal?: "." | ",";
}

/** One row of a harvester's table. */
export interface TablePoint {
  inputPower: Quantity;
  outputPower: Quantity;
}

/** A table, given in place or as a file that `readScenario` follows. */
export interface TableSource extends CurveOptions {
  points?: readonly TablePoint[];
  file?: string;
}

/** DC power against RF power: a model's name, the same with parameters, or a function from W to W. */
export type HarvesterModel =
  | "clipped"
  | "exact"
  | "simulated"
  | "linear"
  | "sigmoid"
  | "taylor"
  | { type: "clipped" }
  | { type: "exact"; impedance?: "low" | "high" }
  | { type: "simulated"; match?: { inductance: Quantity; capacitance: Quantity } }
  | ({ type: "table" } & TableSource)
  | { type: "linear"; efficiency?: Quantity }
  | ({ type: "sigmoid"; maximumPower?: Quantity; steepness?: number; midpoint?: Quantity } & TableSource)
  | { type: "taylor"; k2?: number; k4?: number }
  | ((inputPower: number) => number);
