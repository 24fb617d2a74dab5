// A real function on [0, 28) from a table of polynomials, as in native/math/piecewise.hpp.
import { PIECE_BITS, PIECE_OFFSET, PIECES_END } from '../../math/tables/piecewise';
import { type Table, unpacked } from '../../math/packed';

export { PIECES_END };

const PER_OCTAVE = 1 << PIECE_BITS;
/** The width of the first octave's intervals, the unit in which all are counted. */
const UNIT = PIECE_OFFSET / PER_OCTAVE;
const FIRST_ZEROS = Math.clz32(PER_OCTAVE);

/**
 * For 0 ≤ x < 28. Only the table of degree 7 is used here: one point at a time, a lower degree
 * saves too little to pay for choosing it.
 */
export function piecewise(rows: Table, x: number): number {
  const table = unpacked(rows);
  const units = ((x / UNIT) | 0) + PER_OCTAVE;
  const octave = FIRST_ZEROS - Math.clz32(units);
  const step = units >> octave;
  const row = ((octave << PIECE_BITS) + step - PER_OCTAVE) << 3;
  const d = x - ((step << octave) - PER_OCTAVE) * UNIT;
  const square = d * d;
  const high = table[row + 4] + table[row + 5] * d + square * (table[row + 6] + table[row + 7] * d);
  return (
    table[row] + d * (table[row + 1] + d * (table[row + 2] + table[row + 3] * d + square * high))
  );
}
