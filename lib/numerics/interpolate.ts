/**
 * The piecewise cubic Hermite interpolant with the slopes of Fritsch and Butland (SciPy's and MATLAB's PCHIP).
 * Between two knots it stays between their values, its slope is continuous, and collinear knots give a straight line.
 * Outside the knots it holds the end values.
 * @param xs at least two, strictly rising
 */
export function monotoneCubic(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const last = xs.length - 1;
  const widths = xs.slice(1).map((x, k) => x - xs[k]);
  const secants = widths.map((width, k) => (ys[k + 1] - ys[k]) / width);
  const slopes = xs.map((_, k) => {
    if (last === 1) return secants[0];
    if (k === 0) return endSlope(widths[0], widths[1], secants[0], secants[1]);
    if (k === last) return endSlope(widths[k - 1], widths[k - 2], secants[k - 1], secants[k - 2]);
    if (Math.sign(secants[k - 1]) * Math.sign(secants[k]) <= 0) return 0;
    const before = widths[k - 1] + 2 * widths[k];
    const after = 2 * widths[k - 1] + widths[k];
    return (before + after) / (before / secants[k - 1] + after / secants[k]);
  });
  return (x) => {
    if (x <= xs[0]) return ys[0];
    if (x >= xs[last]) return ys[last];
    const k = intervalOf(xs, x);
    const t = (x - xs[k]) / widths[k];
    const [left, right, secant] = [slopes[k], slopes[k + 1], secants[k]];
    const y = ys[k] + (x - xs[k]) * (left + t * (3 * secant - 2 * left - right + t * (left + right - 2 * secant)));
    // Rounding must not take the value past a knot, which may be zero.
    return Math.min(Math.max(y, Math.min(ys[k], ys[k + 1])), Math.max(ys[k], ys[k + 1]));
  };
}

/** The slope of the parabola through the three knots at one end, limited so that the piece stays monotone. */
function endSlope(width: number, nextWidth: number, secant: number, nextSecant: number): number {
  const slope = ((2 * width + nextWidth) * secant - width * nextSecant) / (width + nextWidth);
  if (Math.sign(slope) !== Math.sign(secant)) return 0;
  return Math.abs(slope) > 3 * Math.abs(secant) ? 3 * secant : slope;
}

/** The k for which xs[k] ≤ x < xs[k + 1], given an x within the knots. */
export function intervalOf(xs: readonly number[], x: number): number {
  let low = 0;
  let high = xs.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}
