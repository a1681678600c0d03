import type { MassPoint, Solution } from "../swipt/results.js";
import { formatQuantity } from "../swipt/units.js";
import { print, printTable } from "./output.js";

const mostRows = 12;

function watts(power: number): string {
  return formatQuantity(power, "W", 4);
}

function printHarvesters({ harvesters }: Solution): void {
  if (harvesters.length === 0) return;
  print();
  printTable(
    ["Harvester", "Required", "Harvested", "Demand"],
    harvesters.map(({ name, requiredPower, harvestedPower, active }) => [
      name,
      requiredPower > 0 ? watts(requiredPower) : "-",
      watts(harvestedPower),
      active ? "active" : requiredPower > 0 ? "slack" : "none",
    ]),
    ["left", "right", "right", "left"],
  );
}

/** The likeliest points, still in order of amplitude, without splitting a pair ±x. */
function likeliest(massPoints: readonly MassPoint[]): MassPoint[] {
  const ranked = massPoints.toSorted(
    (a, b) => b.probability - a.probability || Math.abs(a.amplitude) - Math.abs(b.amplitude),
  );
  const count = ranked[mostRows]?.amplitude === -ranked[mostRows - 1]?.amplitude ? mostRows - 1 : mostRows;
  return ranked.slice(0, count).sort((a, b) => a.amplitude - b.amplitude);
}

function printMassPoints({ massPoints, signaling }: Solution): void {
  const shown = likeliest(massPoints);
  const noun = `${signaling === "complex" ? "ring" : "mass point"}${massPoints.length === 1 ? "" : "s"}`;
  const selection = shown.length < massPoints.length ? `, of which the ${shown.length} likeliest (--json has all)` : "";
  print();
  print(`${massPoints.length} ${noun}${selection}:`);
  print();
  printTable(
    [signaling === "complex" ? "Radius (√W)" : "Amplitude (√W)", "Probability"],
    shown.map((point) => [point.amplitude.toPrecision(6), point.probability.toPrecision(5)]),
  );
}

/** Prints an operating point for a person to read. */
export function printSolution(solution: Solution): void {
  const { rate, upperBound, averagePower, averagePowerActive, peakAmplitude } = solution;
  const limit = `limit ${averagePowerActive ? "active" : "slack"}`;
  printTable(
    [],
    [
      ["Rate", `${rate.toFixed(7)} bit per channel use`],
      ["Upper bound", `${upperBound.toFixed(7)} (gap ${(upperBound - rate).toExponential(1)})`],
      ["Average power", `${watts(averagePower)} (${formatQuantity(averagePower, "dBm")}, ${limit})`],
      ["Peak limit", `${peakAmplitude.toPrecision(6)} √W`],
    ],
    ["left", "left"],
  );
  printHarvesters(solution);
  printMassPoints(solution);
}
