// Complex arithmetic on { re, im } objects.
import type { Complex } from '../types';
import { flipSign } from './sign';

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function times(factor: number, a: Complex): Complex {
  return { re: factor * a.re, im: factor * a.im };
}

/** Extends a first-quadrant value to x + iy, for an odd function that is real on the real axis. */
export function withOddSigns({ re, im }: Complex, x: number, y: number): Complex {
  // Adding +0 turns a −0 into +0.
  return { re: flipSign(re + 0, x), im: flipSign(im + 0, y) };
}

export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function subtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function modulus({ re, im }: Complex): number {
  return Math.hypot(re, im);
}

/** a/b. Requires that |b|² neither overflows nor underflows. */
export function divide(a: Complex, b: Complex): Complex {
  return times(1 / (b.re * b.re + b.im * b.im), multiply(a, { re: b.re, im: -b.im }));
}

/** The principal square root. On the branch cut, the sign of a zero Im a selects the side. */
export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((modulus(a) + Math.abs(a.re)) / 2);
  const smaller = Math.abs(a.im) / (2 * larger || 1);
  return a.re >= 0
    ? { re: larger, im: flipSign(smaller, a.im) }
    : { re: smaller, im: flipSign(larger, a.im) };
}

export function log(a: Complex): Complex {
  return { re: Math.log(modulus(a)), im: Math.atan2(a.im, a.re) };
}

/** The complex exponential, for a phase that is accurate enough as a plain double. */
export function exponential({ re, im }: Complex): Complex {
  return times(Math.exp(re), { re: Math.cos(im), im: Math.sin(im) });
}
