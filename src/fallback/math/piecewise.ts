// A real function on [0, 28) from a table of polynomials, as in native/math/piecewise.hpp.
import { PIECE_BITS, PIECE_OFFSET, PIECES_END } from '../../math/tables/piecewise';
import { type Table, unpacked } from '../../math/packed';

export { PIECES_END };

const PER_OCTAVE = 1 << PIECE_BITS;
/** The width of the first octave's intervals, the unit in which all are counted. */
const UNIT = PIECE_OFFSET / PER_OCTAVE;
const FIRST_ZEROS = Math.clz32(PER_OCTAVE);

/**
 * The polynomial of the row that begins at `row`. Only tables of degree 7 are used here: one point
 * at a time, a lower degree saves too little to pay for choosing it.
 */
export function rowAt(rows: Table, row: number, d: number): number {
  const table = unpacked(rows);
  const square = d * d;
  const high = table[row + 4] + table[row + 5] * d + square * (table[row + 6] + table[row + 7] * d);
  return (
    table[row] + d * (table[row + 1] + d * (table[row + 2] + table[row + 3] * d + square * high))
  );
}

/** For 0 ≤ x < 28. The function's rows begin at `start`. */
export function piecewise(rows: Table, x: number, start = 0): number {
  const units = ((x / UNIT) | 0) + PER_OCTAVE;
  const octave = FIRST_ZEROS - Math.clz32(units);
  const step = units >> octave;
  const row = ((octave << PIECE_BITS) + step - PER_OCTAVE) << 3;
  return rowAt(rows, start + row, x - ((step << octave) - PER_OCTAVE) * UNIT);
}
