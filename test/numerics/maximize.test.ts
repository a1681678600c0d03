import assert from "node:assert/strict";
import { maximize } from "../../lib/numerics/maximize.js";

describe("maximize", () => {
  const from = (f, position) => ({ position, value: f(position) });

  it("finds the peak of x·exp(−x) at 1", () => {
    const f = (x) => x * Math.exp(-x);
    assert.ok(Math.abs(maximize(f, 0, 5, from(f, 2), 1e-7).position - 1) < 3e-7);
  });

  it("finds a corner to rounding", () => {
    const f = (x) => -Math.abs(x - Math.SQRT2);
    assert.ok(Math.abs(maximize(f, 1, 2, from(f, 1.5), 0).position - Math.SQRT2) < 1e-14);
  });
});
