/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

/** The sum of two complex numbers. */
export function add(left: Complex, right: Complex): Complex {
  return { re: left.re + right.re, im: left.im + right.im };
}

/** The product of two complex numbers. */
export function multiply(left: Complex, right: Complex): Complex {
  return { re: left.re * right.re - left.im * right.im, im: left.re * right.im + left.im * right.re };
}

/** 1/z: an admittance from an impedance, or the reverse. */
export function reciprocal({ re, im }: Complex): Complex {
  const square = re * re + im * im;
  return { re: re / square, im: -im / square };
}

/** |z|. */
export function magnitude({ re, im }: Complex): number {
  return Math.hypot(re, im);
}
