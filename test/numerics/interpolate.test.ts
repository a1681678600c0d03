import assert from "node:assert/strict";
import { monotoneCubic } from "../../lib/numerics/interpolate.js";

describe("monotoneCubic", () => {
  it("agrees with SciPy's PchipInterpolator", () => {
    const curve = monotoneCubic([0, 1, 1.5, 4, 5, 7], [0, 0.1, 3, 3.5, 1, 0.9]);
    const expected = [
      [0.4, 0.014055696202531649],
      [1.2, 1.1132414054181945],
      [3, 3.441084112149533],
      [4.5, 2.263719512195122],
      [6.5, 0.9053353658536587],
    ];
    for (const [x, y] of expected) assert.ok(Math.abs(curve(x) - y) < 1e-12, `at ${x}`);
  });

  it("is a straight line through two knots, and holds its ends", () => {
    assert.deepEqual([0, 2, 9].map(monotoneCubic([1, 3], [10, 20])), [10, 15, 20]);
  });
});
