/**
 * A symmetric positive-definite matrix whose row i is zero left of column `first[i]`, with `first` rising.
 * Only that part of the lower triangle is stored, so the cost follows the local bandwidth, not the widest.
 */
export class BandedMatrix {
  size = 0;
  /** Entry (i, j) is `values[offset[i] + j]`, for `first[i]` ≤ j ≤ i. */
  values = new Float64Array(0);
  first = new Int32Array(0);
  offset = new Int32Array(0);

  /** Takes a new shape, reusing the storage where it is large enough. The entries are left undefined. */
  reshape(first: Int32Array<ArrayBuffer>, size: number): void {
    if (this.offset.length < size) this.offset = new Int32Array(2 * size);
    let used = 0;
    for (let i = 0; i < size; i++) {
      this.offset[i] = used - first[i];
      used += i - first[i] + 1;
    }
    if (this.values.length < used) this.values = new Float64Array(2 * used);
    this.first = first;
    this.size = size;
  }

  /** Overwrites the matrix with its Cholesky factor L, holding the diagonal as reciprocals. */
  factorize(): void {
    const { values, first, offset, size } = this;
    for (let i = 0; i < size; i++) {
      const row = offset[i];
      const start = first[i];
      const diagonal = values[row + i];
      let pivot = diagonal;
      for (let j = start; j < i; j++) {
        const other = offset[j];
        let sum = values[row + j];
        for (let k = start; k < j; k++) sum -= values[row + k] * values[other + k];
        sum *= values[other + j];
        values[row + j] = sum;
        pivot -= sum * sum;
      }
      // A pivot lost to rounding marks a direction that the objective does not feel: damp it rather than fail.
      values[row + i] = 1 / Math.sqrt(pivot > 1e-14 * diagonal ? pivot : 1e-6 * diagonal);
    }
  }

  /** Replaces the first `size` entries of v with L⁻¹v. */
  solveLower(vector: Float64Array): void {
    const { values, first, offset, size } = this;
    for (let i = 0; i < size; i++) {
      const row = offset[i];
      let sum = vector[i];
      for (let k = first[i]; k < i; k++) sum -= values[row + k] * vector[k];
      vector[i] = sum * values[row + i];
    }
  }

  /** Replaces the first `size` entries of v with L⁻ᵀv. */
  solveUpper(vector: Float64Array): void {
    const { values, first, offset, size } = this;
    for (let i = size - 1; i >= 0; i--) {
      const row = offset[i];
      const entry = (vector[i] *= values[row + i]);
      for (let k = first[i]; k < i; k++) vector[k] -= values[row + k] * entry;
    }
  }
}
