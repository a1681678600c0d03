import { InputError } from "../errors.js";
import { slopeVoltage } from "./diode.js";
import { planTransient } from "./transient.js";
import type { Diode, Rectenna, Simulation } from "./types.js";

// Each average is taken over this many whole carrier periods, which cancels the ripple.
const WINDOW = 10;

/** Rounded, and with an exponent where that is easier to read. */
function spiceNumber(value: number, digits = 10): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size === 0 || (size >= 1e-3 && size < 1e6) ? String(rounded) : rounded.toExponential().replace("+", "");
}

/** A name cut down to characters that mean nothing to SPICE, even in a comment. */
function plainName(name: unknown): string {
  return String(name ?? "unnamed")
    .replace(/[^\w .+-]/gu, "_")
    .slice(0, 60);
}

function diodeCard(diode: Diode): string[] {
  const line = (parameters: Record<string, number>): string =>
    `+ ${Object.entries(parameters)
      .map(([key, value]) => `${key}=${spiceNumber(value)}`)
      .join(" ")}`;
  return [
    ".model RECTIFIER D",
    line({ IS: diode.saturationCurrent, RS: diode.seriesResistance, N: diode.idealityFactor, TT: diode.transitTime }),
    line({
      CJO: diode.junctionCapacitance,
      M: diode.gradingCoefficient,
      VJ: diode.junctionPotential,
      FC: diode.forwardBiasCoefficient,
    }),
    ...(diode.breakdownVoltage === undefined
      ? []
      : [line({ BV: diode.breakdownVoltage, IBV: diode.breakdownCurrent })]),
  ];
}

/** SPICE programs place the knee of breakdown differently from the paper, except when IBV = IS. */
function breakdownAdvice({ diode, temperature }: Rectenna): string[] {
  const { breakdownVoltage, breakdownCurrent, saturationCurrent } = diode;
  if (breakdownVoltage === undefined || breakdownCurrent === saturationCurrent) return [];
  const knee = breakdownVoltage - slopeVoltage(diode, temperature) * Math.log(breakdownCurrent / saturationCurrent);
  return [
    "* Simulators differ in how they use IBV. To get the law of the paper in breakdown too,",
    `* write BV=${spiceNumber(knee, 6)} IBV=${spiceNumber(saturationCurrent)} instead.`,
  ];
}

/**
 * A simulated circuit as a SPICE netlist. `ngspice -b FILE` runs it until the load has charged, which takes time in
 * proportion to R_L C_L f_c, and prints the DC voltage `vout` and power `pout`. The run starts from rest, unless the
 * circuit has a second steady state in which it would then stay.
 *
 * @param simulation what `simulateCircuit` gave for this rectenna
 * @throws InputError for a malformed rectenna or simulation
 * @throws ConvergenceError if the circuit cannot be simulated with its match held, which is how the run is sized
 * @example spiceNetlist(defaultRectenna, simulateCircuit(defaultRectenna, dbmToWatts(-24)))
 */
export function spiceNetlist(rectenna: Rectenna, simulation: Simulation): string {
  if (!Array.isArray(simulation?.waveforms)) {
    throw new InputError("A netlist needs a rectenna and the result of simulateCircuit for it.");
  }
  const { cycles, stepsPerCycle, start } = planTransient(rectenna, simulation);
  const { diode, antennaResistance, loadResistance, carrierFrequency } = rectenna;
  const time = (cycle: number): string => spiceNumber(cycle / carrierFrequency, 14);
  const step = spiceNumber(1 / (stepsPerCycle * carrierFrequency), 4);
  const initial = (value?: number): string => (value === undefined ? "" : ` IC=${spiceNumber(value)}`);
  // ngspice interpolates the ends of an integral but not those of an average, which would let ripple in.
  const average = (name: string, end: number): string[] => [
    `.meas tran area_${name} INTEG v(out) FROM=${time(end - WINDOW)} TO=${time(end)}`,
    `.meas tran ${name} PARAM='area_${name}/${time(WINDOW)}'`,
  ];
  const earlier = (cycles * 9) / 10;
  const celsius = Number((rectenna.temperature - 273.15).toFixed(6));
  const level = Number((10 * Math.log10(simulation.inputPower) + 30).toFixed(2));
  const amplitude = spiceNumber(Math.sqrt(8 * antennaResistance * simulation.inputPower));
  return [
    `* Rectenna at ${level} dBm, written by swipt-workbook`,
    `* Diode: ${plainName(diode.name)}`,
    `* Harmonic balance gives ${spiceNumber(simulation.outputVoltage, 5)} V. This run lasts ${cycles} carrier cycles.`,
    start
      ? "* It starts in that steady state, because from rest the circuit would stay in another, weaker one."
      : "* It starts from rest.",
    "",
    `VS source 0 SIN(0 ${amplitude} ${spiceNumber(carrierFrequency, 14)}${start ? " 0 0 90" : ""})`,
    `RANT source b ${spiceNumber(antennaResistance)}`,
    `CMATCH b a ${spiceNumber(simulation.capacitance)}${initial(start?.capacitorVoltage)}`,
    `LMATCH a 0 ${spiceNumber(simulation.inductance)}${initial(start?.inductorCurrent)}`,
    `D1 a out RECTIFIER${initial(start?.junctionVoltage)}`,
    `CL out 0 ${spiceNumber(rectenna.loadCapacitance)}${initial(start?.outputVoltage)}`,
    `RL out 0 ${spiceNumber(loadResistance)}`,
    "",
    ...diodeCard(diode),
    ...breakdownAdvice(rectenna),
    "",
    "* TNOM equals TEMP, so the parameters hold as written.",
    `.options TEMP=${celsius} TNOM=${celsius} RELTOL=1e-4 VNTOL=1e-9`,
    ".save v(out)",
    `.tran ${step} ${time(cycles + 1)} ${time(earlier - WINDOW - 1)} ${step}${start ? " UIC" : ""}`,
    "* vout_earlier is taken nine tenths of the way through. The run has settled if it agrees with vout.",
    ...average("vout_earlier", earlier),
    ...average("vout", cycles),
    `.meas tran pout PARAM='vout*vout/${spiceNumber(loadResistance)}'`,
    ".end",
    "",
  ].join("\n");
}
