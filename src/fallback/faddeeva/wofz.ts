// w(z) on the whole plane, as in native/faddeeva/wofz.hpp.
import type { Complex } from '../../types';
import { scaleComplex } from '../../math/scaling';
import { copySign, flipSign } from '../../math/sign';
import { FULL_PRECISION } from '../../math/tier';
import { asymptoticW } from './asymptotic';
import { gaussian, PHASE_NOISE, withoutNoise } from './gaussian';
import { inTaylorSquare, nearestCell, taylorW } from './taylor';

/** w for x, y ≥ 0. */
export function wofzInQuadrant(tier: number, x: number, y: number): Complex {
  return inTaylorSquare(x, y) ? taylorW(nearestCell(x, y), tier) : asymptoticW(x, y, tier);
}

function wofzBelow(x: number, y: number): Complex {
  const above = wofzInQuadrant(FULL_PRECISION, Math.abs(x), -y);
  const g = gaussian(Math.abs(x), -y);
  const twice = withoutNoise(scaleComplex(g, g.exponent + 1), g, PHASE_NOISE, Math.abs(x), -y);
  return { re: -(above.re - twice.re), im: flipSign(Math.abs(above.im) - twice.im, x) };
}

export function wofz(tier: number, x: number, y: number): Complex {
  if (y < 0) return wofzBelow(x, y);
  const w = wofzInQuadrant(tier, Math.abs(x), Math.abs(y));
  w.im = copySign(w.im, x);
  return w;
}
