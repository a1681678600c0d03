import assert from "node:assert/strict";
import { besselI0Scaled, besselI1Scaled, logBesselI0 } from "../../lib/numerics/bessel.js";
import { assertClose } from "../circuit/support.js";

// x, e^−x I₀(x), e^−x I₁(x) and ln I₀(x), from mpmath at 60 digits. The two series meet at 20.
const values = [
  [1e-8, 0.9999999900000001, 4.99999995e-9, 2.5e-17],
  [0.5, 0.6450352704491501, 0.1564208031848717, 0.06154971918548131],
  [5, 0.18354081260932836, 0.16397226694454237, 3.3046817758225333],
  [19.99, 0.08980306142890937, 0.08752724194828622, 17.57986378738087],
  [20.01, 0.0897575796275753, 0.0874852175141268, 17.59935719749526],
  [700, 0.015081295651531358, 0.015070519444716848, 695.8056999984434],
  [1000000.0, 0.00039894233026924577, 0.0003989421307980308, 999992.1733063128],
];

describe("modified Bessel functions", () => {
  it("agree with mpmath from tiny arguments to those where I₀ overflows", () => {
    for (const [x, zeroth, first, logarithm] of values) {
      assertClose(besselI0Scaled(x), zeroth, 3e-15, `I₀(${x})`);
      assertClose(besselI1Scaled(x), first, 3e-15, `I₁(${x})`);
      assertClose(logBesselI0(x), logarithm, 3e-15, `ln I₀(${x})`);
    }
  });

  it("are exact at zero", () => {
    assert.deepEqual([besselI0Scaled(0), besselI1Scaled(0), logBesselI0(0)], [1, 0, 0]);
  });

  it("are even for order 0 and odd for order 1", () => {
    for (const [x] of values) {
      assert.equal(besselI0Scaled(-x), besselI0Scaled(x));
      assert.equal(logBesselI0(-x), logBesselI0(x));
      assert.equal(besselI1Scaled(-x), -besselI1Scaled(x));
    }
  });
});
