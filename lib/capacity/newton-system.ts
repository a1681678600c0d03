import { BandedMatrix } from "../numerics/banded.js";
import { WINDOW } from "./channel.js";
import type { OutputDensity } from "./output.js";

// The Hessian only steers, so it uses every second output node, and only those within 5 deviations of the input.
const MARGIN = 12;
const SAMPLES = (WINDOW - MARGIN) / 2;

function dot(a: Float64Array, b: Float64Array, length: number): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

function addMultiple(target: Float64Array, factor: number, source: Float64Array, length: number): void {
  for (let i = 0; i < length; i++) target[i] += factor * source[i];
}

/**
 * The linear system of one Newton step,
 *
 *     (Wᵀ diag(1/q) W + D)·step + Aᵀ·dualStep = force,    A·step − E·dualStep = residual,
 *
 * with a banded Hessian, diagonal D and E, and a few dense rows A. The rows are eliminated by a QR factorisation
 * rather than by their Schur complement, whose squared condition number would hide a margin of 1e-9.
 */
export class NewtonSystem {
  size = 0;
  /** A, until `factorize` overwrites it with Q. */
  private rows: Float64Array[] = [];
  private readonly hessian = new BandedMatrix();
  private readonly triangle: Float64Array[];
  private readonly rootWeights: Float64Array;
  private samples = new Float64Array(0);
  private diagonal = new Float64Array(0);
  private low = new Int32Array(0);
  private high = new Int32Array(0);
  private first = new Int32Array(0);

  constructor(
    private readonly output: OutputDensity,
    private readonly rowCount: number,
  ) {
    this.triangle = Array.from({ length: rowCount }, () => new Float64Array(rowCount));
    this.rootWeights = new Float64Array(Math.ceil(output.density.length / 2));
  }

  /** Starts a system of `unknowns` unknowns at the output's current density. */
  begin(unknowns: number): void {
    if (this.diagonal.length < unknowns) {
      const room = Math.ceil(1.25 * unknowns);
      this.samples = new Float64Array(room * SAMPLES);
      this.diagonal = new Float64Array(room);
      [this.low, this.high, this.first] = [0, 1, 2].map(() => new Int32Array(room));
      this.rows = this.triangle.map(() => new Float64Array(room + this.rowCount));
    }
    const { density, channel } = this.output;
    const { rootWeights } = this;
    for (let i = 0; i < rootWeights.length; i++)
      rootWeights[i] = Math.sqrt((2 * channel.weights[2 * i]) / density[2 * i]);
    this.size = 0;
  }

  /** Appends an unknown, in order of position, given its column of W, its entry of D and its column of A. */
  add(kernel: Float64Array, start: number, diagonal: number, total: number, costs: readonly number[]): void {
    const { samples, rootWeights, rows } = this;
    const index = this.size++;
    const low = (this.low[index] = start === 0 ? 0 : (start + MARGIN + 1) >> 1);
    const high = (this.high[index] = (start + WINDOW - MARGIN + 1) >> 1);
    const offset = index * SAMPLES - low;
    for (let i = low; i < high; i++) samples[offset + i] = kernel[2 * i - start] * rootWeights[i];
    this.diagonal[index] = diagonal;
    rows[0][index] = total;
    for (let k = 0; k < costs.length; k++) rows[k + 1][index] = costs[k];
  }

  /** @param give the diagonal of E */
  factorize(give: ArrayLike<number>): void {
    const { rows, size, rowCount, triangle } = this;
    this.assemble();
    this.hessian.factorize();
    rows.forEach((row, k) => {
      this.hessian.solveLower(row);
      row.fill(0, size, size + rowCount)[size + k] = Math.sqrt(give[k]);
      this.project(row, k, triangle[k]);
      const norm = (triangle[k][k] = Math.sqrt(dot(row, row, size + rowCount)));
      for (let i = 0; i < size + rowCount; i++) row[i] /= norm;
    });
  }

  /** Replaces `force`, which needs room for `size + rowCount` values, with the step, and returns the dual step. */
  solve(force: Float64Array, residual: ArrayLike<number>): Float64Array {
    const { rows, size, rowCount, triangle } = this;
    this.hessian.solveLower(force);
    force.fill(0, size, size + rowCount);
    const dualStep = new Float64Array(rowCount);
    const shares = new Float64Array(rowCount);
    this.project(force, rowCount, dualStep);
    for (let k = 0; k < rowCount; k++) {
      shares[k] = (residual[k] - dot(triangle[k], shares, k)) / triangle[k][k];
      addMultiple(force, shares[k], rows[k], size);
      dualStep[k] -= shares[k];
    }
    for (let k = rowCount - 1; k >= 0; k--) {
      dualStep[k] /= triangle[k][k];
      addMultiple(dualStep, -dualStep[k], triangle[k], k);
    }
    this.hessian.solveUpper(force);
    return dualStep;
  }

  /** Gram–Schmidt against the first `count` rows, twice over, as one pass leaves nearly dependent rows unresolved. */
  private project(vector: Float64Array, count: number, coefficients: Float64Array): void {
    const length = this.size + this.rowCount;
    coefficients.fill(0);
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < count; k++) {
        const share = dot(this.rows[k], vector, length);
        addMultiple(vector, -share, this.rows[k], length);
        coefficients[k] += share;
      }
    }
  }

  private assemble(): void {
    const { samples, low, high, first, size, hessian } = this;
    for (let i = 0, j = 0; i < size; i++) {
      while (high[j] <= low[i]) j++;
      first[i] = j;
    }
    hessian.reshape(first, size);
    const { values, offset } = hessian;
    for (let i = 0; i < size; i++) {
      const from = low[i];
      const own = i * SAMPLES - from;
      for (let j = first[i]; j <= i; j++) {
        const other = j * SAMPLES - low[j];
        let sum = 0;
        for (let k = from, to = high[j]; k < to; k++) sum += samples[own + k] * samples[other + k];
        values[offset[i] + j] = sum;
      }
      values[offset[i] + i] += this.diagonal[i];
    }
  }
}
