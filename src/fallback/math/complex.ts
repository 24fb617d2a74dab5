import type { Complex } from '../../types';

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function times(factor: number, a: Complex): Complex {
  return { re: factor * a.re, im: factor * a.im };
}
