// Below this argument the power series is used; above it the asymptotic series reaches full precision.
const ASYMPTOTIC_FROM = 20;

/** Σ_{k≥1} (x²/4)^k / (k!)²: the power series of I₀ without its leading 1. */
function seriesTail(x: number): number {
  const quarterSquare = (x * x) / 4;
  let term = 1;
  let sum = 0;
  for (let k = 1; term > 1e-17 * sum; k++) {
    term *= quarterSquare / (k * k);
    sum += term;
  }
  return sum;
}

/** Hankel's expansion of e^−x I₀(x) (DLMF 10.40.1). */
function asymptotic(x: number): number {
  const step = 1 / (8 * x);
  let term = 1;
  let sum = 1;
  for (let k = 1; term > 1e-16; k++) {
    term *= ((2 * k - 1) * (2 * k - 1) * step) / k;
    sum += term;
  }
  return sum / Math.sqrt(2 * Math.PI * x);
}

/** e^−|x| I₀(x), the modified Bessel function of order 0 scaled so that it never overflows. */
export function besselI0Scaled(x: number): number {
  const size = Math.abs(x);
  return size < ASYMPTOTIC_FROM ? (1 + seriesTail(size)) * Math.exp(-size) : asymptotic(size);
}

/** ln I₀(x), with full relative precision both near 0, where it is x²/4, and where I₀ overflows. */
export function logBesselI0(x: number): number {
  const size = Math.abs(x);
  return size < ASYMPTOTIC_FROM ? Math.log1p(seriesTail(size)) : size + Math.log(asymptotic(size));
}
