import { add, multiply, reciprocal, type Complex } from "../numerics/complex.js";
import { toSamples, toSpectrum, type Spectrum } from "../numerics/fourier.js";
import { depletionLayer, junctionConductance, junctionCurrent } from "./diode.js";
import { matchingSection, seriesImpedance, sourceImpedance, sourceVoltage, type Section } from "./network.js";
import type { Rectenna } from "./types.js";

/** Time samples for each harmonic: twice Nyquist's, since the diode's current is much sharper than its voltage. */
export const OVERSAMPLING = 4;

/**
 * The equations of harmonic balance. The unknown is the spectrum V_k of the junction voltage, with time counted so
 * that V_1 is real. At DC and at each overtone the linear network, an impedance Z_k, gives V_k + Z_k I_k = 0.
 *
 * At the carrier the equation is that the power has a given value, and the source that delivers it is worked out
 * afterwards. That keeps the sharp resonance of the match out of the iteration.
 */
export interface Balance {
  rectenna: Rectenna;
  /** A fixed section; without one, it is whichever matches the rectifier in its present state. */
  section?: Section;
  /** In W. */
  power: number;
  /** Whether `power` is what enters the rectifier, or what the antenna has available. A match makes them equal. */
  measure: "absorbed" | "available";
}

/** The rectifier's input at the carrier. */
export interface Port {
  /** Fourier coefficients, so half the peak values. */
  voltage: Complex;
  current: Complex;
  admittance: Complex;
  section: Section;
  source: Complex;
  absorbed: number;
  available: number;
}

/** A trial junction voltage and what follows from it. */
export interface State {
  harmonics: number;
  voltage: Spectrum;
  samples: Float64Array;
  /** The diode's whole current, conduction and charging. */
  current: Spectrum;
  port: Port;
}

/** The rectifier's input, given the carrier components of the junction voltage (real) and of the diode current. */
export function carrierPort(balance: Balance, junctionVoltage: number, current: Complex): Port {
  const { rectenna } = balance;
  const voltage = add({ re: junctionVoltage, im: 0 }, multiply(seriesImpedance(rectenna, 1), current));
  const admittance = multiply(current, reciprocal(voltage));
  const section = balance.section ?? matchingSection(rectenna, admittance);
  const source = sourceVoltage(rectenna, section, voltage, current);
  const absorbed = 2 * (voltage.re * current.re + voltage.im * current.im);
  const available = (source.re * source.re + source.im * source.im) / (2 * rectenna.antennaResistance);
  return { voltage, current, admittance, section, source, absorbed, available };
}

/** Z_k, the impedance that the junction sees at a harmonic. */
export function embedding(rectenna: Rectenna, section: Section, harmonic: number): Complex {
  return add(sourceImpedance(rectenna, section, harmonic), seriesImpedance(rectenna, harmonic));
}

/** Drives the diode with a junction voltage: I_k is the spectrum of i(v) + dq/dt, with q = depletion charge + TT·i. */
export function evaluate(balance: Balance, voltage: Spectrum): State {
  const { diode, temperature, carrierFrequency } = balance.rectenna;
  const harmonics = voltage.length / 2 - 1;
  const samples = toSamples(voltage, OVERSAMPLING * harmonics);
  const conduction = new Float64Array(samples.length);
  const stored = new Float64Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    conduction[i] = junctionCurrent(diode, samples[i], temperature);
    stored[i] = depletionLayer(diode, samples[i]).charge + diode.transitTime * conduction[i];
  }
  const current = toSpectrum(conduction, harmonics);
  const charge = toSpectrum(stored, harmonics);
  for (let k = 1; k <= harmonics; k++) {
    const omega = 2 * Math.PI * carrierFrequency * k;
    current[2 * k] -= omega * charge[2 * k + 1];
    current[2 * k + 1] += omega * charge[2 * k];
  }
  const port = carrierPort(balance, voltage[2], { re: current[2], im: current[3] });
  return { harmonics, voltage, samples, current, port };
}

/** The spectra of di/dv and dq/dv along a state's waveform, up to twice its highest harmonic. */
export function linearise(rectenna: Rectenna, state: State): { conductance: Spectrum; capacitance: Spectrum } {
  const { diode, temperature } = rectenna;
  const { samples, harmonics } = state;
  const conductance = new Float64Array(samples.length);
  const capacitance = new Float64Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    conductance[i] = junctionConductance(diode, samples[i], temperature);
    capacitance[i] = depletionLayer(diode, samples[i]).capacitance + diode.transitTime * conductance[i];
  }
  return { conductance: toSpectrum(conductance, 2 * harmonics), capacitance: toSpectrum(capacitance, 2 * harmonics) };
}

/**
 * How far a state is from balance, laid out like a spectrum. The carrier's two places hold the error in power and
 * Im V_1; the place of Im V_0 holds Im V_0, which keeps the system square.
 */
export function residual(balance: Balance, state: State, port = state.port): Float64Array {
  const { voltage, current, harmonics } = state;
  const errors = voltage.slice();
  for (let k = 0; k <= harmonics; k++) {
    if (k === 1) continue;
    const { re, im } = embedding(balance.rectenna, port.section, k);
    errors[2 * k] += re * current[2 * k] - im * current[2 * k + 1];
    if (k > 0) errors[2 * k + 1] += re * current[2 * k + 1] + im * current[2 * k];
  }
  // The root of the power is nearly linear in the voltage.
  const ratio = port[balance.measure] / balance.power;
  errors[2] = Math.sign(ratio) * Math.sqrt(Math.abs(ratio)) - 1;
  return errors;
}
