import { pairs } from "d3-array";
import type { Finding } from "./claim.js";
import { errorSize, fixed, listed } from "./wording.js";

// Every verdict rests on one of the five rules in this file. No claim has a tolerance of its own.

/** The solver's default gap between a rate and its upper bound, in bits. */
export const certifiedGap = 1e-6;
/** The relative accuracy to which the solver meets a constraint, and far above the rounding of a closed form. */
const rounding = 1e-9;
/** Our reading of "close", "slightly", "negligible" and the like, which come with no digits. */
const closeness = 0.05;

type Judgement = Pick<Finding, "tolerance" | "agrees">;

/** The largest |a/b − 1| of some pairs. NaN if any is, so that a failed computation agrees with nothing. */
export function largestDeparture(values: readonly (readonly [number, number])[]): number {
  return Math.max(...values.map(([a, b]) => Math.abs(a / b - 1)));
}

/**
 * Printed numbers: each stands for all that would round to it, so ours may be off by half a unit of its last digit.
 * @param paper as printed, since "3.50" says more than 3.5
 */
export function printed(paper: readonly string[], ours: readonly number[], unit: string): Finding {
  const decimals = paper.map((text) => text.split(".")[1]?.length ?? 0);
  const halves = decimals.map((places) => 0.5 * 10 ** -places);
  const margins = halves.map((half, at) => `±${fixed(half, decimals[at] + 1)}`);
  // One digit more than the paper prints, and at least four in all.
  const shown = Math.max(1 + Math.max(...decimals), 3 - Math.floor(Math.log10(Math.abs(Number(paper[0])))));
  return {
    paper: `${paper.join(", ").replaceAll("-", "−")} ${unit}`,
    ours: listed(ours, shown, unit),
    tolerance: `${margins.join(", ")} ${unit === "dBm" ? "dB" : unit} (digits)`,
    agrees: paper.every((text, at) => Math.abs(ours[at] - Number(text)) <= halves[at]),
  };
}

/** Pairs of values that a formula makes equal. */
export function identical(values: readonly (readonly [number, number])[]): Finding {
  const error = largestDeparture(values);
  return {
    paper: "equal",
    ours: `apart by ${errorSize(error, rounding)}`,
    tolerance: "1e-9 relative (rounding)",
    agrees: error <= rounding,
  };
}

/** An error in bits that the paper says is zero. Two certified rates of equal capacities differ by at most the gap. */
export function certified(error: number): Judgement {
  return { tolerance: "1e-6 bit (certificate)", agrees: error <= certifiedGap };
}

/** Pairs of certified rates that the paper says are equal. */
export function sameRates(rates: readonly (readonly [number, number])[]): Finding {
  const error = Math.max(...rates.map(([a, b]) => Math.abs(a - b)));
  return { paper: "equal", ours: `apart by ${errorSize(error, certifiedGap)} bit`, ...certified(error) };
}

/** A relative departure that the paper calls small in words. */
export function close(departure: number): Judgement {
  return { tolerance: `${100 * closeness} % (wording)`, agrees: Math.abs(departure) <= closeness };
}

/** An inequality or a count, which needs no tolerance. */
export function strictly(holds: boolean): Judgement {
  return { tolerance: "none (yes or no)", agrees: holds };
}

/** Whether each value exceeds the one before by more than `margin`. */
export function rises(values: readonly number[], margin = 0): boolean {
  return values.length > 1 && pairs(values).every(([before, after]) => after - before > margin);
}
