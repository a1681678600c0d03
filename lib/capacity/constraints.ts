import type { Mass } from "./masses.js";

/** A function of the input's size whose mean is limited. The first of a problem is always the power x². */
export type Moment = (x: number) => number;

/**
 * The constraints E[moment_k] ≤ limit_k, each scaled by its limit so that it reads E[cost_k] ≤ 0 and a cost of 1e-9
 * is a relative excess of 1e-9. A lower limit is an upper limit on the negated moment.
 */
export class Constraints {
  readonly count: number;
  readonly scales: Float64Array;

  constructor(
    readonly moments: readonly Moment[],
    readonly limits: readonly number[],
  ) {
    this.count = moments.length;
    this.scales = Float64Array.from(limits, (limit) => 1 / Math.abs(limit));
  }

  /** The cost of a point at which moment k has the given value. */
  costOf(k: number, value: number): number {
    return (value - this.limits[k]) * this.scales[k];
  }

  costs(x: number): number[] {
    return this.moments.map((moment, k) => this.costOf(k, moment(x)));
  }

  /** Σ multiplier_k·cost_k(x). */
  price(multipliers: ArrayLike<number>, x: number): number {
    let sum = 0;
    for (let k = 0; k < this.count; k++) {
      if (multipliers[k] !== 0) sum += multipliers[k] * this.costOf(k, this.moments[k](x));
    }
    return sum;
  }

  /** E[cost_k] for every k. */
  meanCosts(masses: readonly Mass[]): number[] {
    return this.moments.map((moment, k) =>
      masses.reduce((sum, { position, probability }) => sum + probability * this.costOf(k, moment(position)), 0),
    );
  }

  /** The same constraints, each loosened by this share of its limit. */
  loosened(share: number): Constraints {
    return new Constraints(
      this.moments,
      this.limits.map((limit) => limit + share * Math.abs(limit)),
    );
  }
}
