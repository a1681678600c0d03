import assert from "node:assert/strict";
import { gaussLegendre } from "../../lib/numerics/quadrature.js";

describe("gaussLegendre", () => {
  it("integrates a polynomial of degree 15 exactly", () => {
    const integral = gaussLegendre(0, 2, 3).reduce((sum, { position, weight }) => sum + weight * position ** 15, 0);
    assert.ok(Math.abs(integral / (2 ** 16 / 16) - 1) < 1e-14);
  });
});
