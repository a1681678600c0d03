import assert from "node:assert/strict";
import {
  distributionChart,
  harvesterCurveChart,
  optimalityChart,
  regionChart,
  waveformChart,
} from "../../lib/charts/index.js";
import { drawn } from "./drawn.js";

const onOff = [-2, 0, 2].map((amplitude) => ({ amplitude, probability: amplitude ? 0.125 : 0.75 }));
const curve = {
  points: [
    { harvestedPower: 2e-8, rate: 4 },
    { harvestedPower: 6e-8, rate: 1 },
  ],
};

describe("regionChart", () => {
  it("picks a unit for the power, and runs level from the rate axis to the first point", async () => {
    const { texts, marks } = await drawn(regionChart(curve));
    assert.deepEqual(texts("axis-title"), ["Average harvested power (nW)", "Rate (bit/channel use)"]);
    const [[start, first]] = marks("line");
    assert.deepEqual([start.x, start.y], [0, first.y]);
  });

  it("shades no higher than the rate when a curve has no trade-off and repeats one point", async () => {
    const [area] = (await drawn(regionChart({ points: Array(3).fill(curve.points[0]) }))).marks("area");
    assert.equal(new Set(area.map((point) => point.y)).size, 1);
  });

  it("labels several curves and the operating point", async () => {
    const chart = regionChart({ near: curve, points: curve }, { operatingPoint: curve.points[0] });
    assert.deepEqual((await drawn(chart)).texts("legend-label"), ["near", "points", "Operating point"]);
  });
});

describe("distributionChart", () => {
  const stems = async (chart) =>
    (await drawn(chart))
      .marks("rule")
      .flat()
      .map((stem) => stem.y2 - stem.y);

  it("draws stems in proportion to their probabilities", async () => {
    const [left, middle, right] = await stems(distributionChart(onOff));
    assert.equal(left, right);
    assert.ok(Math.abs(middle / left - 6) < 1e-9);
  });

  it("keeps thousands of points visible beside two that are a thousand times taller", async () => {
    const crowd = Array.from({ length: 2001 }, (_, k) => ({
      amplitude: k - 1000,
      probability: k % 2000 ? 2.5e-4 : 0.25,
    }));
    const heights = await stems(distributionChart(crowd));
    assert.equal(heights.length, 2001);
    assert.ok(Math.min(...heights) > 30);
  });

  it("draws a complex input as rings whose radii are on the scale of the axes", async () => {
    const massPoints = [1, 3].map((amplitude) => ({ amplitude, probability: 0.5 }));
    const [rings] = (await drawn(distributionChart({ signaling: "complex", massPoints }, { width: 216 }))).marks(
      "symbol",
    );
    // The axes reach 8 % past the outer ring, so that ring is 200 of the 216 pixels across.
    assert.deepEqual(
      rings.map((ring) => [ring.x, ring.y, Math.round(3 * Math.sqrt(ring.size))]),
      [
        [108, 108, 200],
        [108, 108, 600],
      ],
    );
  });

  it("refuses a distribution with no mass", () => {
    assert.throws(() => distributionChart([]), { name: "InputError" });
  });
});

describe("optimalityChart", () => {
  it("puts the mass points on s(x), which it evaluates only within the peak", async () => {
    const optimality = (x) => (Math.abs(x) <= 2 ? x * x * (4 - x * x) : assert.fail(`s(${x})`));
    const solution = { signaling: "real", peakAmplitude: 2, massPoints: onOff, optimality };
    const { tooltips } = await drawn(optimalityChart(solution, { xDomain: [-1, 3] }));
    const marked = tooltips.filter((tip) => tip.Series === "Mass points").map((tip) => Object.values(tip).slice(1));
    assert.deepEqual(marked, [
      ["0", "0"],
      ["2", "0"],
    ]);
  });
});

describe("harvesterCurveChart", () => {
  it("draws a function as a line and readings as markers, over the readings' range", async () => {
    const readings = [1e-6, 1e-3].map((inputPower) => ({ inputPower, outputPower: inputPower / 4 }));
    const chart = harvesterCurveChart({ model: (power) => power / 2, readings }, { efficiency: true });
    const { marks, tooltips } = await drawn(chart);
    assert.equal(marks("line").length, 1);
    const ends = (name) => tooltips.filter((tip) => tip.Series === name).map((tip) => Object.values(tip).slice(1));
    assert.deepEqual(ends("readings"), [
      ["−30", "25"],
      ["0", "25"],
    ]);
    assert.deepEqual(ends("model").at(-1), ["0", "50"]);
  });
});

describe("waveformChart", () => {
  it("shows four voltages and the current, each in a unit that suits it", async () => {
    const waveforms = [0, 1, 2].map((k) => ({
      time: k * 2e-10,
      sourceVoltage: k * 0.01,
      rectifierVoltage: k * 0.1,
      junctionVoltage: -k * 0.1,
      outputVoltage: 0.1,
      diodeCurrent: k * 1e-5,
    }));
    const { marks, texts } = await drawn(waveformChart({ waveforms }));
    assert.equal(marks("line").length, 5);
    assert.deepEqual(texts("axis-title"), ["Voltage (mV)", "Time (ps)", "Diode current (µA)"]);
  });
});
