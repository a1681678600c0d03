import { ConvergenceError } from "../errors.js";
import { lambertExcess } from "../numerics/omega.js";

/** The solution y of sinh(ceiling − y) = sinh(ceiling)·e^−gain: it follows the gain, then levels off at the ceiling. */
function levelOff(gain: number, ceiling: number, leakage: number): number {
  if (gain > ceiling) return ceiling - Math.asinh(((1 - leakage) / 2) * Math.exp(ceiling - gain));
  const reverse = -Math.exp(2 * (gain - ceiling)) * Math.expm1(-2 * gain);
  const sum = 1 + leakage;
  return gain - Math.log1p((2 * reverse) / (sum + Math.sqrt(sum * sum + 4 * reverse)));
}

/**
 * The load current u, in units of I_s, that balances a diode's forward and breakdown currents (the paper's Eq. 5):
 * (e^(gain − a·u) − 1) − e^(−2·ceiling) (e^(gain + a·u) − 1) = u.
 *
 * As written, both terms overflow at high power and nearly cancel. With r = e^(−2·ceiling) and t = ln(1 + u/(1 − r))
 * the equation is a·u = levelOff(gain − t), which does neither, and is convex in t, so Newton's method cannot stray.
 *
 * @param a I_s (R_L + R_s)/ηV_T
 * @param gain ln I₀(β)
 * @param ceiling (B_v/ηV_T + ln(I_s/I_Bv))/2 > 0, the limit of a·u at high power
 */
export function balanceBreakdown(a: number, gain: number, ceiling: number): number {
  const forwardOnly = lambertExcess(a, gain);
  if (a * forwardOnly < ceiling - 25) return forwardOnly;

  const leakage = Math.exp(-2 * ceiling);
  const net = -Math.expm1(-2 * ceiling);
  let t = Math.min(gain, Math.log1p(Math.min(forwardOnly, ceiling / a) / net));
  for (let count = 0; count < 100; count++) {
    const current = net * Math.expm1(t);
    const level = levelOff(gain - t, ceiling, leakage);
    const step = (a * current - level) / (a * (current + net) + Math.tanh(ceiling - level));
    if (Math.abs(step) <= 1e-9 * Math.min(t, 1)) return current - step * (current + net);
    t -= step;
  }
  throw new ConvergenceError("The exact rectifier model did not converge.");
}
