// The plain operations that the published formulas are written in.
import type { Complex } from '../../types';
import { gaussian } from '../faddeeva/gaussian';
import { scaleComplex } from '../math/scaling';

/** a/(re + i im). Needs re² + im² to be a normal number. */
export function quotient(a: Complex, re: number, im: number): Complex {
  const inverse = 1 / (re * re + im * im);
  return { re: (a.re * re + a.im * im) * inverse, im: (a.im * re - a.re * im) * inverse };
}

export function squared(x: number, y: number): Complex {
  return { re: (x - y) * (x + y), im: 2 * x * y };
}

/** exp(−z²), for x, y ≥ 0. */
export function plainGaussian(x: number, y: number): Complex {
  const g = gaussian(x, y);
  return scaleComplex(g, g.exponent);
}
