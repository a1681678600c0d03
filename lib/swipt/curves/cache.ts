import type { HarvesterCurve } from "../model.js";

/** Enough for the most harvesters that a scenario may have. */
const capacity = 64;
const curves = new Map<string, HarvesterCurve>();

/** Builds a costly curve once for each value of `key`, since every solve resolves its scenario anew. */
export function cachedCurve(key: unknown, build: () => HarvesterCurve): HarvesterCurve {
  const text = JSON.stringify(key);
  const curve = curves.get(text) ?? build();
  curves.delete(text);
  curves.set(text, curve);
  if (curves.size > capacity) curves.delete(curves.keys().next().value as string);
  // A copy, so that a caller who changes it does not change later results.
  return { ...curve, kinks: [...curve.kinks], ...(curve.range && { range: [curve.range[0], curve.range[1]] }) };
}
