/**
 * The Wright omega function ω(x) = W₀(eˣ), the solution of ω + ln ω = x. It gives the Lambert function of an argument
 * that is known only by its logarithm, and would overflow.
 */
export function wrightOmega(x: number): number {
  if (x < -40) return Math.exp(x);
  if (x > 1e18) return x;
  // Winitzki's approximation is within 2 %, and each step of Fritsch, Shafer and Crowley's iteration is of order four.
  const softPlus = x > 30 ? x : Math.log1p(Math.exp(x));
  let omega = softPlus * (1 - Math.log1p(softPlus) / (2 + softPlus));
  for (let step = 0; step < 2; step++) {
    const residual = x - omega - Math.log(omega);
    const weight = 2 * (1 + omega) * (1 + omega + (2 / 3) * residual);
    omega += (omega * residual * (weight - residual)) / ((1 + omega) * (weight - 2 * residual));
  }
  return omega;
}

/**
 * W₀(a·e^(a + gain))/a − 1 for a > 0 and gain ≥ 0, which is the solution u of a·u + ln(1 + u) = gain. It keeps full
 * relative precision as the gain tends to 0, where the subtraction would cancel every digit.
 */
export function lambertExcess(a: number, gain: number): number {
  const linear = gain / (1 + a);
  const polish = (u: number): number => u - (a * u + Math.log1p(u) - gain) / (a + 1 / (1 + u));
  return polish(linear < 1e-3 ? polish(linear) : wrightOmega(Math.log(a) + a + gain) / a - 1);
}
