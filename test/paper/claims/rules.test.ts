import assert from "node:assert/strict";
import { uncheckable, verdictOf } from "../../../lib/paper/claims/claim.js";
import { close, identical, printed, rises, sameRates } from "../../../lib/paper/claims/tolerances.js";

describe("the rules behind a verdict", () => {
  it("allow a printed number half a unit of its last digit", () => {
    const agrees = (paper, ours) => printed([paper], [ours], "V").agrees;
    assert.deepEqual(
      [33.274, 33.276, 33.284, 33.286].map((ours) => agrees("33.28", ours)),
      [false, true, true, false],
    );
    assert.deepEqual([agrees("-8", -8.4), agrees("-8", -8.6), agrees("-8", 8)], [true, false, false]);
  });

  it("count a trailing zero as a digit", () => {
    assert.equal(printed(["3.5"], [3.52], "V").agrees, true);
    assert.equal(printed(["3.50"], [3.52], "V").agrees, false);
    assert.equal(printed(["3.50"], [3.52], "V").tolerance, "±0.005 V (digits)");
  });

  it("need every number of a list to agree", () => {
    assert.equal(printed(["18", "21.8"], [17.6, 21.8], "V").agrees, true);
    assert.equal(printed(["18", "21.8"], [17.6, 21.3], "V").agrees, false);
  });

  it("hold formulas to 1e-9, rates to 1e-6 bit and words to 5 %", () => {
    assert.deepEqual(
      [5e-10, 2e-9].map((error) => identical([[1 + error, 1]]).agrees),
      [true, false],
    );
    assert.deepEqual(
      [9e-7, -2e-6].map((error) => sameRates([[4 + error, 4]]).agrees),
      [true, false],
    );
    assert.deepEqual(
      [0.049, 0.051, -0.051].map((departure) => close(departure).agrees),
      [true, false, false],
    );
  });

  it("let a failed computation agree with nothing", () => {
    const pairs = [
      [1, 1],
      [NaN, 1],
    ];
    for (const finding of [printed(["1"], [NaN], "V"), identical(pairs), sameRates(pairs), close(NaN)]) {
      assert.equal(finding.agrees, false);
    }
    assert.equal(rises([1, NaN, 3]), false);
  });

  it("see no rise in a tie, within the margin, or in a single value", () => {
    assert.deepEqual([rises([1, 2]), rises([1, 1]), rises([1, 1.1], 0.2), rises([1])], [true, false, false, false]);
  });

  it("never call a calibrated agreement reproduced, nor a failed calibration calibrated", () => {
    const verdict = (ours, calibrated) => verdictOf({ ...printed(["1.47"], [ours], "bit"), calibrated });
    assert.deepEqual(
      [verdict(1.472, false), verdict(1.472, true), verdict(1.5, true)],
      ["reproduced", "calibrated", "differs"],
    );
    assert.equal(verdictOf(uncheckable("proved", "No computation can tell.")), "not checkable");
  });
});
