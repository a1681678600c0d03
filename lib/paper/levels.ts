import { range } from "d3-array";
import { InputError } from "../errors.js";

/** A sweep of power, in dBm. */
export interface Levels {
  fromDbm: number;
  toDbm: number;
  stepDb: number;
}

/**
 * The levels of a sweep, both ends included.
 * @throws InputError unless it rises in at most 2,000 steps
 */
export function levels({ fromDbm, toDbm, stepDb }: Levels): number[] {
  const steps = Math.ceil((toDbm - fromDbm) / stepDb - 1e-9);
  if (!(stepDb > 0 && steps >= 1 && steps <= 2000)) {
    throw new InputError(`A sweep must rise in 1 to 2000 steps, not from ${fromDbm} to ${toDbm} dBm by ${stepDb} dB.`);
  }
  return [...range(steps).map((step) => fromDbm + step * stepDb), toDbm];
}
