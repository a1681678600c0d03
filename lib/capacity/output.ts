import { type Channel, WINDOW } from "./channel.js";
import type { Mass } from "./masses.js";

// Keeps ln q finite where no input reaches. It adds less than 1e-20 to the total, so the bound stays a bound.
const DENSITY_FLOOR = 1e-30;

/** The output density q of a discrete input, and the information density i(x; q) that it gives, in nats. */
export class OutputDensity {
  readonly density: Float64Array;
  private readonly surprisal: Float64Array;
  private readonly scratch = new Float64Array(WINDOW);

  constructor(readonly channel: Channel) {
    this.density = new Float64Array(channel.weights.length).fill(DENSITY_FLOOR);
    this.surprisal = new Float64Array(channel.weights.length);
  }

  /** The output of the given masses. */
  static of(channel: Channel, masses: Iterable<Mass>): OutputDensity {
    const output = new OutputDensity(channel);
    for (const { position, probability } of masses) {
      const start = channel.windowStart(position);
      channel.kernel(position, start, output.scratch, 0);
      output.add(output.scratch, start, probability);
    }
    output.finish();
    return output;
  }

  clear(): void {
    this.density.fill(DENSITY_FLOOR);
  }

  add(kernel: Float64Array, start: number, probability: number): void {
    const { density } = this;
    for (let i = 0; i < WINDOW; i++) density[start + i] += probability * kernel[i];
  }

  /** Call after the last `add`. */
  finish(): void {
    const { density, surprisal } = this;
    const { weights } = this.channel;
    for (let i = 0; i < density.length; i++) surprisal[i] = -weights[i] * Math.log(density[i]);
  }

  /** i(x; q) = −∫ kernel·ln q − noiseEntropy, for the kernel of x stored in `values` from `offset`. */
  kernelInformation(values: Float64Array, offset: number, start: number): number {
    const { surprisal } = this;
    let even = 0;
    let odd = 0;
    for (let i = 0; i < WINDOW; i += 2) {
      even += values[offset + i] * surprisal[start + i];
      odd += values[offset + i + 1] * surprisal[start + i + 1];
    }
    return even + odd - this.channel.noiseEntropy;
  }

  /** i(x; q). */
  informationDensity(x: number): number {
    const start = this.channel.windowStart(x);
    this.channel.kernel(x, start, this.scratch, 0);
    return this.kernelInformation(this.scratch, 0, start);
  }

  /** The mutual information of the input that was added. */
  mutualInformation(): number {
    let entropy = 0;
    for (let i = 0; i < this.density.length; i++) entropy += this.density[i] * this.surprisal[i];
    return Math.max(0, entropy - this.channel.noiseEntropy);
  }
}
