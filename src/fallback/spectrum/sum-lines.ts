// A sum of Voigt lines by a binary tree of intervals, as in native/spectrum/sum_lines.hpp.
import { LINE, TREE_PLAN } from '../../kernels/sum-lines';
import { sumError } from '../../math/double-double';
import { firstFrom } from '../../math/search';
import { CHEBYSHEV_COUNT, CHEBYSHEV_POINTS } from '../../math/tables/chebyshev';
import { INVERSE_PI } from '../../math/tables/elementary';
import { FULL_PRECISION } from '../../math/tier';
import { voigt } from '../voigt/voigt';
import { chebyshevSeries, coefficientsOf, halfOf } from './local-sum';

const DEEPEST = 100;

interface Interval {
  middle: number;
  half: number;
  /** Its grid points. */
  first: number;
  last: number;
  depth: number;
}

export function sumLines(
  [plan, lines, grid, out]: Float64Array[],
  begin: number,
  end: number,
): void {
  const tree = TREE_PLAN.read(plan);
  const { wing, leafPoints, inverseMajor, inverseMinor, distant } = tree;

  function valueOf(line: number, x: number): number {
    const sigma = lines[line + LINE.at.sigma];
    const gamma = lines[line + LINE.at.gamma];
    const norm = x * x + gamma * gamma;
    if (!(2 * sigma * sigma < norm * distant && norm > 1e-120 && norm < 1e120)) {
      return lines[line + LINE.at.area] * voigt(FULL_PRECISION, x, sigma, gamma);
    }
    const inverse = 1 / norm;
    const correction = sigma * sigma * inverse * (3 - 4 * gamma * gamma * inverse);
    return lines[line + LINE.at.area] * (gamma * INVERSE_PI * inverse * (1 + correction));
  }

  function isSmooth(line: number, { middle, half }: Interval): boolean {
    const distance = Math.abs(middle - lines[line + LINE.at.center]);
    const reach = lines[line + LINE.at.reach];
    const along = distance > reach ? (distance - reach) * inverseMajor : 0;
    const across = lines[line + LINE.at.gamma] * inverseMinor;
    return (
      along * along + across * across > half * half ||
      half * (Math.min(distance, reach) + half) < lines[line + LINE.at.resolution]
    );
  }

  function sift(interval: Interval, sum: number[], from: number[], leaf: boolean): number[] {
    const low = grid[interval.first];
    const high = grid[interval.last - 1];
    return from.filter((line) => {
      const center = lines[line + LINE.at.center];
      const extent =
        lines[line + LINE.at.gamma] === 0 ? Math.min(wing, lines[line + LINE.at.reach]) : wing;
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
        const x = grid[i] - lines[line + LINE.at.center];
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

  const all = Array.from({ length: lines.length / LINE.size }, (_, k) => k * LINE.size);
  const root = { middle: tree.middle, half: tree.half, first: 0, last: grid.length, depth: 0 };
  visit(
    root,
    Array.from(CHEBYSHEV_POINTS, () => 0),
    all,
  );
}
