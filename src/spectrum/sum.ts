// A sum of lines, from its raw arguments to its result.
import { isFloatArray, isRecord, isSingle, overlap } from '../arguments/arrays';
import { lostArray, mismatch, wrongType } from '../arguments/errors';
import { commonLength, readArray, SCALAR } from '../arguments/inputs';
import {
  readControl,
  readNumber,
  readThreads,
  readTolerance,
  type Settings,
} from '../arguments/options';
import { readOutArray } from '../arguments/outputs';
import { runAtOnce, runInPieces, workspace } from '../backend/routines';
import { type LineColumns, planSum, type Sum } from './plan';

const FIELDS = ['center', 'area', 'sigma', 'gamma'] as const;
const NAMES = FIELDS.map((field) => `lines.${field}`);

interface Checked extends Omit<Sum, 'grid'> {
  points: ArrayLike<number>;
  descending: boolean;
  out: Float64Array;
}

/** Whether the grid descends. */
function checkOrder(grid: ArrayLike<number>): boolean {
  const descending = grid[0] > grid[grid.length - 1];
  const sign = descending ? -1 : 1;
  for (let i = 0; i < grid.length; i++) {
    if (!Number.isFinite(grid[i])) throw mismatch(`grid[${i}]`, 'finite', String(grid[i]));
    if (i > 0 && sign * grid[i] < sign * grid[i - 1]) {
      throw mismatch(
        'grid',
        'ascending or descending',
        `${grid[i]} after ${grid[i - 1]} at index ${i}`,
      );
    }
  }
  return descending;
}

function readOut(value: unknown, grid: unknown, length: number, columns: unknown[]): Float64Array {
  if (value === undefined) return new Float64Array(length);
  const out = readOutArray(value, length, false) as Float64Array;
  [grid, ...columns].forEach((input, k) => {
    if (!isFloatArray(input) || input.buffer !== out.buffer || overlap(out, input) === 'none')
      return;
    if (k === 0 && overlap(out, input) === 'exact') return;
    throw mismatch(
      'out',
      'the grid itself or apart from the inputs',
      `an overlap with ${k === 0 ? 'grid' : NAMES[k - 1]}`,
    );
  });
  return out;
}

function check(grid: unknown, lines: unknown, settings: Settings): Checked {
  const points = readArray(grid, 'grid');
  if (!isRecord(lines)) throw wrongType('lines', `an object { ${FIELDS.join(', ')} }`, lines);
  const columns = FIELDS.map((field) => lines[field]);
  const count = commonLength(columns, NAMES);
  const [center, area, sigma, gamma] = columns as LineColumns['area'][];
  return {
    points,
    descending: checkOrder(points),
    lines: { center, area, sigma, gamma },
    lineCount: count === SCALAR ? 1 : count,
    wing: readNumber(settings.wing ?? Infinity, 'wing', 'from 0 up', (wing) => wing >= 0),
    tolerance: readTolerance(settings.tolerance),
    out: readOut(settings.out, grid, points.length, columns),
  };
}

function ascendingCopy({ points, descending }: Checked, copy: Float64Array): Float64Array {
  copy.set(points);
  return descending ? copy.reverse() : copy;
}

export function sum(grid: unknown, lines: unknown, settings: Settings): Float64Array {
  const checked = check(grid, lines, settings);
  const { points, descending, out } = checked;
  const threads = readThreads(settings.threads);
  const usable =
    isFloatArray(points) && !isSingle(points) && !descending && points.buffer !== out.buffer;
  const allocate = (length: number): Float64Array => new Float64Array(length);
  const ascending = usable ? points : ascendingCopy(checked, allocate(points.length));
  runAtOnce(planSum({ ...checked, grid: ascending }, out, allocate), threads);
  return descending ? out.reverse() : out;
}

/** Works on copies, so the inputs are free at once, and `out` is written whole or not at all. */
export async function sumAsync(
  grid: unknown,
  lines: unknown,
  settings: Settings,
): Promise<Float64Array> {
  const checked = check(grid, lines, settings);
  const control = readControl(settings);
  const { points, descending, out } = checked;
  const result = workspace(points.length);
  const ascending = ascendingCopy(checked, workspace(points.length));
  await runInPieces(planSum({ ...checked, grid: ascending }, result, workspace), control);
  if (out.length !== result.length) throw lostArray();
  out.set(result);
  return descending ? out.reverse() : out;
}
