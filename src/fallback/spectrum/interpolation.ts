// Interpolation along x in a table of cubics, as in native/spectrum/interpolation.hpp.
import type { Complex } from '../../types';
import { wofz } from '../faddeeva/wofz';
import { voigt } from '../voigt/voigt';

/** The rows begin here. The first number is the rows to a unit of x. */
export const HEADER = 8;

function cubic(table: Float64Array, at: number, d: number): number {
  return table[at] + d * (table[at + 1] + d * (table[at + 2] + d * table[at + 3]));
}

export function interpolatedWofz(table: Float64Array, tier: number, x: number, y: number): Complex {
  const position = Math.abs(x) * table[0];
  const row = Math.floor(position);
  const at = HEADER + 8 * row;
  if (!(at < table.length)) return wofz(tier, x, y);
  const d = position - row - 0.5;
  return { re: cubic(table, at, d), im: x * cubic(table, at + 4, d) };
}

export function interpolatedVoigt(
  table: Float64Array,
  tier: number,
  x: number,
  sigma: number,
  gamma: number,
): number {
  const position = Math.abs(x) * table[0];
  const row = Math.floor(position);
  const at = HEADER + 4 * row;
  return at < table.length ? cubic(table, at, position - row - 0.5) : voigt(tier, x, sigma, gamma);
}
