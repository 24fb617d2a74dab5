// A dense complex system, solved by blocked LU with partial pivoting.
import { workspace } from '../../backend/memory';
import { divide } from '../../math/complex';
import { routines } from '../../backend/routines/scattering';
import { COLUMNS_PER_ITEM } from '../../contract/linear';
import type { Complex } from '../../types';
import { notConverged } from '../convergence';
import { acquireArray, releaseArrays } from '../memory';
import type { Steps } from '../../backend/steps';
import { product } from './product';
import { NANOSECONDS } from '../tuning';

/** The columns of a panel. As 128 real columns, they match kStripDepth of the matrix product. */
const PANEL = 64;

/**
 * An augmented matrix: `size` columns of coefficients, followed by `sides` right-hand sides. Each
 * complex row is stored as a real row and then an imaginary row, each `stride` doubles long.
 */
export interface System {
  size: number;
  sides: number;
  stride: number;
  matrix: Float64Array;
}

export function* emptySystem(size: number, sides: number): Steps<System> {
  // A stride of an odd number of cache lines spreads each column over all cache sets.
  const stride = 8 * (Math.ceil((size + sides) / 8) | 1);
  return { size, sides, stride, matrix: yield* acquireArray(2 * size * stride) };
}

export function addToEntry(
  { stride, matrix }: System,
  row: number,
  column: number,
  factor: number,
  { re, im }: Complex,
): void {
  matrix[2 * row * stride + column] += factor * re;
  matrix[(2 * row + 1) * stride + column] += factor * im;
}

function* eliminate({ size, sides, stride, matrix }: System): Steps {
  const pivots = workspace(PANEL);
  const multipliers = yield* acquireArray(4 * size * PANEL);
  const scratch = yield* acquireArray(2 * size * PANEL);
  for (let first = 0; first < size; first += PANEL) {
    const height = size - first;
    const width = Math.min(PANEL, height);
    const columns = height + sides - width;
    const corner = matrix.subarray(first * (2 * stride + 1));
    const shape = { height, width, columns: height + sides, stride };
    const nanoseconds = NANOSECONDS.panelTerm * height * width * width;
    yield routines.factorPanel(
      { shape, matrix: corner, pivots, multipliers, scratch },
      { count: 1, nanoseconds },
    );
    yield routines.solvePanelRows(
      { shape, matrix: corner, pivots },
      { count: Math.ceil(columns / COLUMNS_PER_ITEM), nanoseconds },
    );
    if (width === height) break;
    yield product({
      rows: 2 * (height - width),
      columns,
      depth: 2 * width,
      a: multipliers,
      b: corner.subarray(width),
      bStride: stride,
      c: corner.subarray(width * (2 * stride + 1)),
      cStride: stride,
      factor: -1,
      accumulate: true,
    });
    yield 1 - ((height - width) / size) ** 3;
  }
  releaseArrays(multipliers, scratch);
}

/** Back substitution for one right-hand side. */
function* substitute({ size, stride, matrix }: System, side: number): Steps<Float64Array> {
  const x = new Float64Array(2 * size);
  for (let i = size - 1; i >= 0; i--) {
    const row = 2 * i * stride;
    let re = matrix[row + size + side];
    let im = matrix[row + stride + size + side];
    for (let j = i + 1; j < size; j++) {
      re -= matrix[row + j] * x[j] - matrix[row + stride + j] * x[size + j];
      im -= matrix[row + j] * x[size + j] + matrix[row + stride + j] * x[j];
    }
    ({ re: x[i], im: x[size + i] } = divide(
      { re, im },
      { re: matrix[row + i], im: matrix[row + stride + i] },
    ));
    yield;
  }
  if (!x.every(Number.isFinite)) throw notConverged('its matrix is singular');
  return x;
}

/**
 * Returns one solution for each right-hand side, as its real components followed by its imaginary
 * components. The matrix is overwritten and returned to the pool.
 */
export function* solveByLu(system: System): Steps<Float64Array[]> {
  yield* eliminate(system);
  const solutions: Float64Array[] = [];
  for (let side = 0; side < system.sides; side++) solutions.push(yield* substitute(system, side));
  releaseArrays(system.matrix);
  return solutions;
}
