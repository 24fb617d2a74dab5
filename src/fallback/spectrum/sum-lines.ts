// A sum of Voigt lines by a binary tree of intervals, as in native/spectrum/sum_lines.hpp.
import { sumError } from '../../math/double-double';
import { CHEBYSHEV_COUNT, CHEBYSHEV_POINTS } from '../../math/tables/chebyshev';
import { INVERSE_PI } from '../../math/tables/elementary';
import { FULL_PRECISION } from '../../math/tier';
import { voigt } from '../voigt/voigt';
import { chebyshevSeries, coefficientsOf, halfOf } from './local-sum';

/** Where a line's numbers lie in its row. */
export const [CENTER, AREA, SIGMA, GAMMA, REACH, RESOLUTION, LINE_SIZE] = [0, 1, 2, 3, 4, 5, 6];

const DEEPEST = 100;

interface Interval {
  middle: number;
  half: number;
  /** Its grid points. */
  first: number;
  last: number;
  depth: number;
}

/** The index of the first point at or above `position`, from `low` to `high`. */
export function firstFrom(
  grid: Float64Array,
  position: number,
  low = 0,
  high = grid.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (grid[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function sumLines(
  [plan, lines, grid, out]: Float64Array[],
  begin: number,
  end: number,
): void {
  const [rootMiddle, rootHalf, wing, leafPoints, inverseMajor, inverseMinor, distant] = plan;

  function valueOf(line: number, x: number): number {
    const sigma = lines[line + SIGMA];
    const gamma = lines[line + GAMMA];
    const norm = x * x + gamma * gamma;
    if (!(2 * sigma * sigma < norm * distant && norm > 1e-120 && norm < 1e120)) {
      return lines[line + AREA] * voigt(FULL_PRECISION, x, sigma, gamma);
    }
    const inverse = 1 / norm;
    const correction = sigma * sigma * inverse * (3 - 4 * gamma * gamma * inverse);
    return lines[line + AREA] * (gamma * INVERSE_PI * inverse * (1 + correction));
  }

  function isSmooth(line: number, { middle, half }: Interval): boolean {
    const distance = Math.abs(middle - lines[line + CENTER]);
    const reach = lines[line + REACH];
    const along = distance > reach ? (distance - reach) * inverseMajor : 0;
    const across = lines[line + GAMMA] * inverseMinor;
    return (
      along * along + across * across > half * half ||
      half * (Math.min(distance, reach) + half) < lines[line + RESOLUTION]
    );
  }

  function sift(interval: Interval, sum: number[], from: number[], leaf: boolean): number[] {
    const low = grid[interval.first];
    const high = grid[interval.last - 1];
    return from.filter((line) => {
      const center = lines[line + CENTER];
      const extent = lines[line + GAMMA] === 0 ? Math.min(wing, lines[line + REACH]) : wing;
      if (low - center > extent || center - high > extent) return false;
      if (leaf || high - center > wing || center - low > wing || !isSmooth(line, interval))
        return true;
      for (let i = 0; i < CHEBYSHEV_COUNT; i++) {
        sum[i] += valueOf(line, interval.middle - center + interval.half * CHEBYSHEV_POINTS[i]);
      }
      return false;
    });
  }

  function finish({ middle, half, first, last }: Interval, sum: number[], pending: number[]): void {
    const coefficients = inverseMajor > 0 && half > 0 ? coefficientsOf(sum) : undefined;
    for (let i = Math.max(first, begin); i < Math.min(last, end); i++) {
      let total = coefficients ? chebyshevSeries(coefficients, (grid[i] - middle) / half) : 0;
      let error = 0;
      for (const line of pending) {
        const x = grid[i] - lines[line + CENTER];
        if (Math.abs(x) > wing) continue;
        const value = valueOf(line, x);
        error += sumError(total, value, total + value);
        total += value;
      }
      out[i] = Number.isFinite(total) ? total + error : total;
    }
  }

  function visit(interval: Interval, sum: number[], from: number[]): void {
    const { middle, first, last, depth } = interval;
    if (first === last || last <= begin || first >= end) return;
    const half = interval.half / 2;
    const leaf =
      last - first <= leafPoints ||
      depth === DEEPEST ||
      !(half > Math.abs(middle) * 4 * Number.EPSILON);
    const rest = sift(interval, sum, from, leaf);
    if (leaf || rest.length === 0) return finish(interval, sum, rest);
    const border = firstFrom(grid, middle, first, last);
    visit(
      { middle: middle - half, half, first, last: border, depth: depth + 1 },
      halfOf(sum, 0),
      rest,
    );
    visit(
      { middle: middle + half, half, first: border, last, depth: depth + 1 },
      halfOf(sum, 1),
      rest,
    );
  }

  const all = Array.from({ length: lines.length / LINE_SIZE }, (_, k) => k * LINE_SIZE);
  const root = { middle: rootMiddle, half: rootHalf, first: 0, last: grid.length, depth: 0 };
  visit(
    root,
    Array.from(CHEBYSHEV_POINTS, () => 0),
    all,
  );
}
