// A dense complex system, solved by blocked LU with partial pivoting.
import { workspace } from '../../backend/memory';
import { divide } from '../../math/complex';
import { factorPanel, solvePanelRows } from '../../fallback/scattering/elimination';
import { COLUMNS_PER_ITEM, PANEL_SHAPE } from '../../kernels/linear';
import { notConverged } from '../convergence';
import { borrow, giveBack } from '../memory';
import { packShape } from '../pack-shape';
import type { Steps } from '../../backend/steps';
import { product } from './product';
import { NANOSECONDS } from '../tuning';

/** As real numbers, a panel is then as deep as one strip of the product. */
const PANEL = 64;

/** Each row is its real parts and then its imaginary parts. The column after the last is the right side. */
export interface System {
  size: number;
  stride: number;
  matrix: Float64Array;
}

export function* emptySystem(size: number): Steps<System> {
  // An odd number of cache lines spreads a column over the sets of the cache.
  const stride = 8 * (Math.ceil((size + 1) / 8) | 1);
  return { size, stride, matrix: yield* borrow(2 * size * stride) };
}

function* eliminate({ size, stride, matrix }: System): Steps {
  const pivots = workspace(PANEL);
  const multipliers = yield* borrow(4 * size * PANEL);
  const scratch = yield* borrow(2 * size * PANEL);
  for (let first = 0; first < size; first += PANEL) {
    const height = size - first;
    const width = Math.min(PANEL, height);
    const columns = height + 1 - width;
    const corner = matrix.subarray(first * (2 * stride + 1));
    const shape = packShape(PANEL_SHAPE, { height, width, columns: height + 1, stride });
    const nanoseconds = NANOSECONDS.panelTerm * height * width * width;
    yield {
      routine: factorPanel,
      arrays: [shape, corner, pivots, multipliers, scratch],
      count: 1,
      nanoseconds,
    };
    yield {
      routine: solvePanelRows,
      arrays: [shape, corner, pivots],
      count: Math.ceil(columns / COLUMNS_PER_ITEM),
      nanoseconds,
    };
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
  giveBack(multipliers, scratch);
}

/** The real parts of the solution, and then its imaginary parts. The system is used up. */
export function* solveByLu(system: System): Steps<Float64Array> {
  yield* eliminate(system);
  const { size, stride, matrix } = system;
  const x = new Float64Array(2 * size);
  for (let i = size - 1; i >= 0; i--) {
    const row = 2 * i * stride;
    let re = matrix[row + size];
    let im = matrix[row + stride + size];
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
  giveBack(matrix);
  if (!x.every(Number.isFinite)) throw notConverged('its matrix is singular');
  return x;
}
