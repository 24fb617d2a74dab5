// The interpolation of Abrarov, Quine, Siddiqui and Jagpal, as in native/methods/interpolated.hpp.
import type { Complex } from '../../types';
import { horner } from '../../math/polynomial';
import { STRETCH_BORDERS, STRETCH_DENSITIES, STRETCH_KNOTS } from '../../math/tables/methods';
import { inPlane } from './plane';

const STRETCHES = STRETCH_DENSITIES.length;
const LOWEST_SPLINE_HEIGHT = 1e-8;

export const SPLINE_INTERVALS = STRETCH_KNOTS[STRETCHES];

/** Where x lies, counted in knots. */
function knotPosition(x: number): number {
  let k = 0;
  while (k < STRETCHES - 1 && x >= STRETCH_BORDERS[k + 1]) k++;
  return (x - STRETCH_BORDERS[k]) * STRETCH_DENSITIES[k] + STRETCH_KNOTS[k];
}

export function interpolated(spline: Float64Array, x: number, y: number): Complex {
  if (!(Math.abs(x) <= STRETCH_BORDERS[STRETCHES] && Math.abs(y) >= LOWEST_SPLINE_HEIGHT)) {
    return { re: NaN, im: NaN };
  }
  const position = knotPosition(Math.abs(x));
  const interval = Math.min(position | 0, SPLINE_INTERVALS - 1);
  const row = 8 * interval;
  const re = horner(spline, position - interval, row, row + 3);
  const im = horner(spline, position - interval, row + 4, row + 7);
  return inPlane({ re, im }, x, y);
}
