import { Atom } from "./atom.js";
import { InteriorPoint } from "./interior-point.js";
import { Iterate } from "./iterate.js";
import type { Mass } from "./masses.js";
import { guessMassPoints, isDust, mergeNeighbours } from "./merge.js";
import { moveAtoms, releaseAtoms } from "./motion.js";
import { FEASIBILITY } from "./refine.js";

// A barrier this far below the tolerance separates the atoms that carry mass from those that do not.
const SHARPNESS = 1e-4;
const MOVING_STEPS = 12;
const SETTLING_STEPS = 12;

/** A copy of an iterate's multipliers around other masses, with the barrier lowered to `barrier` where they are new. */
function restart(from: Iterate, masses: readonly (Mass | Atom)[], barrier: number): Iterate {
  const { output, constraints } = from;
  const atoms = masses.map((mass) => {
    const atom = new Atom(output.channel, constraints, mass);
    atom.reducedCost = mass instanceof Atom ? mass.reducedCost : barrier / masses.length / mass.probability;
    return atom;
  });
  const iterate = new Iterate(output.channel, constraints, atoms, [...from.slacks], [...from.multipliers]);
  iterate.level = from.level;
  return iterate;
}

/** Optimises the probabilities alone until the barrier is down and the limits are met. */
function settle(iterate: Iterate, barrier: number): void {
  const method = new InteriorPoint(iterate);
  for (let step = 0; step < SETTLING_STEPS; step++) {
    method.restart();
    method.step(barrier);
    iterate.evaluate();
    if (iterate.complementarity < 3 * barrier && iterate.violation <= FEASIBILITY / 100) return;
  }
}

/** Optimises positions and probabilities together until the rate is past `wanted` and has stopped rising. */
function slide(iterate: Iterate, corners: readonly number[], wanted: number, tolerance: number): void {
  const method = new InteriorPoint(iterate);
  for (let step = 0; step < MOVING_STEPS; step++) {
    const before = iterate.fairRate;
    releaseAtoms(iterate, corners, tolerance / 10);
    method.restart();
    method.step(tolerance / 100);
    moveAtoms(iterate, corners);
    iterate.evaluate();
    if (iterate.fairRate > wanted && Math.abs(iterate.fairRate - before) < tolerance / 20) return;
  }
}

/**
 * Turns a certified input on a grid into true mass points. Each simplification, boldest first, is optimised again and
 * kept only if it meets the limits and its rate is still within `tolerance` of `bound`.
 *
 * @param corners where a mass point may sit without a level Lagrangian; absent if the positions are an alphabet's
 */
export function polish(certified: Iterate, bound: number, tolerance: number, corners?: readonly number[]): Iterate {
  const wanted = bound - tolerance;
  const barrier = SHARPNESS * tolerance;
  const good = (iterate: Iterate): boolean => iterate.fairRate >= wanted && iterate.violation <= FEASIBILITY;
  const withoutDust = (iterate: Iterate): Atom[] => {
    const atoms = iterate.atoms.filter((atom) => !isDust(atom, iterate));
    return atoms.length > 0 ? atoms : iterate.atoms;
  };
  const cleaned = (iterate: Iterate): Iterate => {
    const atoms = withoutDust(iterate);
    if (atoms.length === iterate.atoms.length) return iterate;
    const lighter = restart(iterate, atoms, barrier);
    settle(lighter, barrier);
    return good(lighter) ? lighter : iterate;
  };

  const sharpened = restart(certified, certified.atoms, barrier);
  settle(sharpened, barrier);
  const grid = good(sharpened) ? sharpened : certified;
  const masses = withoutDust(grid);
  if (!corners) return cleaned(grid);
  for (const merge of [guessMassPoints, mergeNeighbours]) {
    const candidate = restart(grid, merge(masses, corners), tolerance);
    slide(candidate, corners, wanted, tolerance);
    settle(candidate, barrier);
    if (good(candidate)) return cleaned(candidate);
  }
  return cleaned(grid);
}
