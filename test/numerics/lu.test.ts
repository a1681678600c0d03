import assert from "node:assert/strict";
import { factorDense } from "../../lib/numerics/lu.js";

describe("factorDense", () => {
  it("recovers a known solution at every size around its block, with a zero diagonal to force pivoting", () => {
    for (let size = 2; size <= 14; size++) {
      const known = Array.from({ length: size }, (_, i) => i - 2.5);
      const rows = known.map((_, i) =>
        Float64Array.from(known, (_, j) => (i === j ? 0 : Math.sin((i + 1) * (j * j + 2)))),
      );
      const right = Float64Array.from(rows, (row) => row.reduce((sum, value, j) => sum + value * known[j], 0));
      factorDense(rows)(right).forEach((value, i) => assert.ok(Math.abs(value - known[i]) < 1e-11, `size ${size}`));
    }
  });

  it("gives no finite answer for a singular matrix", () => {
    const solution = factorDense([Float64Array.of(1, 2), Float64Array.of(2, 4)])(Float64Array.of(1, 1));
    assert.ok(!solution.every(Number.isFinite));
  });
});
