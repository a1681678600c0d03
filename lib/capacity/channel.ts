import { besselI0Scaled } from "../numerics/bessel.js";

/** Real amplitudes, or complex symbols with a uniform phase. */
export type Signaling = "real" | "complex";

/** The quadrature step on the output, in noise deviations. It integrates an entropy to about 1e-9 nat. */
const STEP = 0.25;

/** How many output nodes an input reaches: 8 noise deviations to each side, beyond which lies 1e-15 of the noise. */
export const WINDOW = 64;

/**
 * A Gaussian channel of unit noise per dimension, folded onto the input's size |x| and sampled on the output's.
 * With q = Σ p·kernel, the mutual information is −Σ weights·q·ln q − noiseEntropy, in nats.
 */
export interface Channel {
  weights: Float64Array;
  noiseEntropy: number;
  /** The first of the `WINDOW` output nodes that input x reaches. */
  windowStart(x: number): number;
  /** Writes the density of the output given x at the `WINDOW` nodes from `start` into `out`, from `offset`. */
  kernel(x: number, start: number, out: Float64Array, offset: number): void;
}

const RATIO_DECAY = Math.exp(-STEP * STEP);

/** scale·exp(−d²/2) for d = distance, distance + STEP, …, by a recurrence that needs two exponentials in all. */
function gaussianRun(distance: number, scale: number, out: Float64Array, offset: number): void {
  let value = scale * Math.exp(-0.5 * distance * distance);
  let ratio = Math.exp(-STEP * (distance + STEP / 2));
  for (let i = offset; i < offset + WINDOW; i++) {
    out[i] = value;
    value *= ratio;
    ratio *= RATIO_DECAY;
  }
}

/** The input ±x gives an even output density, so the midpoint rule on y > 0 converges geometrically. */
class RealChannel implements Channel {
  readonly weights: Float64Array;
  readonly noiseEntropy = 0.5 * Math.log(2 * Math.PI * Math.E);
  private readonly mirror = new Float64Array(WINDOW);

  constructor(peak: number) {
    this.weights = new Float64Array(this.windowStart(peak) + WINDOW).fill(2 * STEP);
  }

  windowStart(x: number): number {
    return Math.max(0, Math.round(x / STEP) - WINDOW / 2);
  }

  kernel(x: number, start: number, out: Float64Array, offset: number): void {
    const scale = 0.5 / Math.sqrt(2 * Math.PI);
    const y = (start + 0.5) * STEP;
    gaussianRun(y - x, scale, out, offset);
    if (start > 0) return;
    gaussianRun(y + x, scale, this.mirror, 0);
    for (let i = 0; i < WINDOW; i++) out[offset + i] += this.mirror[i];
  }
}

// The radius is R(u) = ln(1 + exp(u − e^−u)) for evenly spaced u from here. It equals u far out and reaches 0 doubly
// exponentially, so the trapezoid rule keeps its geometric convergence despite the end point at R = 0.
const FIRST_PARAMETER = -2.5;
const EVENLY_SPACED_FROM = 160;

/** The Rice kernel exp(−(R² + r²)/2)·I₀(R·r) against the measure R dR (the paper's Theorem 6). */
class ComplexChannel implements Channel {
  readonly weights: Float64Array;
  readonly noiseEntropy = 1;
  private readonly radii: Float64Array;

  constructor(peak: number) {
    this.radii = new Float64Array(this.windowStart(peak) + WINDOW);
    this.weights = this.radii.map((_, i) => {
      const u = FIRST_PARAMETER + i * STEP;
      const inner = u - Math.exp(-u);
      this.radii[i] = Math.max(inner, 0) + Math.log1p(Math.exp(-Math.abs(inner)));
      return (STEP * this.radii[i] * (1 + Math.exp(-u))) / (1 + Math.exp(-inner));
    });
  }

  windowStart(x: number): number {
    return Math.max(0, Math.round((x - FIRST_PARAMETER) / STEP) - WINDOW / 2);
  }

  kernel(x: number, start: number, out: Float64Array, offset: number): void {
    const { radii } = this;
    if (start >= EVENLY_SPACED_FROM) gaussianRun(radii[start] - x, 1, out, offset);
    else for (let i = 0; i < WINDOW; i++) out[offset + i] = Math.exp(-0.5 * (radii[start + i] - x) ** 2);
    for (let i = 0; i < WINDOW; i++) out[offset + i] *= besselI0Scaled(radii[start + i] * x);
  }
}

/** The channel for inputs up to `peak` noise deviations. */
export function createChannel(signaling: Signaling, peak: number): Channel {
  return signaling === "real" ? new RealChannel(peak) : new ComplexChannel(peak);
}
