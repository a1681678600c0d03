/** A point of a quadrature rule. */
export interface Node {
  position: number;
  weight: number;
}

const ORDER = 8;

/** The Gauss–Legendre rule on [−1, 1], by Newton's method on the Legendre polynomial. */
const RULE = Array.from({ length: ORDER }, (_, i): Node => {
  let x = -Math.cos((Math.PI * (i + 0.75)) / (ORDER + 0.5));
  let slope = 0;
  for (let iteration = 0; iteration < 8; iteration++) {
    let [previous, value] = [1, x];
    for (let n = 2; n <= ORDER; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
    slope = (ORDER * (x * value - previous)) / (x * x - 1);
    x -= value / slope;
  }
  return { position: x, weight: 2 / ((1 - x * x) * slope * slope) };
});

/** Eight-point Gauss–Legendre nodes on each of `panels` equal parts of [low, high]. */
export function gaussLegendre(low: number, high: number, panels: number): Node[] {
  const half = (high - low) / (2 * panels);
  return Array.from({ length: panels }, (_, panel) =>
    RULE.map(({ position, weight }) => ({ position: low + half * (2 * panel + 1 + position), weight: half * weight })),
  ).flat();
}
