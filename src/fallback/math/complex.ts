import type { Complex } from '../../types';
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
