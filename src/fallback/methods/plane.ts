// From a method's value in the first quadrant to the whole plane, as in native/methods/plane.hpp.
import type { Complex } from '../../types';
import { gaussian } from '../faddeeva/gaussian';
import { scale } from '../../math/scaling';
import { flipSign } from '../../math/sign';
import { INVERSE_SQRT_PI } from '../../math/tables/elementary';

export const METHODS_REACH = 2 ** 100;

/** i/(√π z), for x, y ≥ 0. */
function leadingTerm(x: number, y: number): Complex {
  const larger = Math.max(x, y);
  if (larger === Infinity) return { re: 0, im: 0 };
  const u = x / larger;
  const v = y / larger;
  const size = INVERSE_SQRT_PI / (u * u + v * v) / larger;
  return { re: v * size, im: u * size };
}

/** The value at x + iy, from that at |x| + i|y|. */
export function inPlane(w: Complex, signedX: number, signedY: number): Complex {
  const x = Math.abs(signedX);
  const y = Math.abs(signedY);
  const { re, im } = x + y <= METHODS_REACH ? w : leadingTerm(x, y);
  // Adding +0 turns a −0 into +0.
  if (!(signedY < 0)) return { re, im: flipSign(im + 0, signedX) };
  const g = gaussian(x, y);
  return {
    re: -(re - scale(g.re, g.exponent + 1)),
    im: flipSign(im + 0 - scale(g.im, g.exponent + 1), signedX),
  };
}
