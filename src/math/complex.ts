import type { Complex } from '../types';
import { flipSign } from './sign';

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function times(factor: number, a: Complex): Complex {
  return { re: factor * a.re, im: factor * a.im };
}

/** Gives a value from the first quadrant the signs of an odd function, real on the real axis. */
export function oddIn({ re, im }: Complex, x: number, y: number): Complex {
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

/** For a divisor whose square neither overflows nor underflows. */
export function divide(a: Complex, b: Complex): Complex {
  return times(1 / (b.re * b.re + b.im * b.im), multiply(a, { re: b.re, im: -b.im }));
}

/** The principal root. On the cut, the sign of a zero imaginary part picks the side. */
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

/** For a phase that one double holds well enough. */
export function exponential({ re, im }: Complex): Complex {
  return times(Math.exp(re), { re: Math.cos(im), im: Math.sin(im) });
}
