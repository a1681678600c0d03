import type { Axis } from "./axis.js";

/** The axis of every chart of rates. */
export const rateAxis: Axis = { title: "Rate (bit/channel use)", zero: true };

/**
 * The unit in which values up to `largest` read as numbers from 1 to 1000.
 *
 * @returns its name, such as "µW", and its size in the base unit
 */
export function unitFor(largest: number, base: string): { name: string; size: number } {
  const prefixes = ["f", "p", "n", "µ", "m", "", "k"];
  const steps = largest > 0 ? Math.min(1, Math.max(-5, Math.floor(Math.log10(largest) / 3))) : 0;
  return { name: prefixes[steps + 5] + base, size: Number(`1e${3 * steps}`) };
}

/** What a tooltip says of a rate's certificate. */
export function certificateNote(rate: number, upperBound: number): string {
  return `within ${Math.max(0, upperBound - rate).toExponential(1)} bit of the optimum`;
}
