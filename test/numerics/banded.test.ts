import assert from "node:assert/strict";
import { Matrix, solve } from "ml-matrix";
import { BandedMatrix } from "../../lib/numerics/banded.js";

describe("BandedMatrix", () => {
  it("solves a system of varying bandwidth as a dense LU does", () => {
    const first = Int32Array.of(0, 0, 0, 2, 2, 5, 5);
    const entry = (i, j) => (i === j ? 4 + i : Math.min(i, j) < first[Math.max(i, j)] ? 0 : Math.sin(i * j + 1));
    const banded = new BandedMatrix();
    banded.reshape(first, 7);
    first.forEach((start, i) => {
      for (let j = start; j <= i; j++) banded.values[banded.offset[i] + j] = entry(i, j);
    });
    const right = [1, -2, 3, 0, 5, 1, -1];
    const answer = Float64Array.from(right);
    banded.factorize();
    banded.solveLower(answer);
    banded.solveUpper(answer);
    const dense = new Matrix(right.map((_, i) => right.map((_, j) => entry(i, j))));
    solve(dense, Matrix.columnVector(right))
      .getColumn(0)
      .forEach((value, i) => assert.ok(Math.abs(answer[i] - value) < 1e-14));
  });
});
