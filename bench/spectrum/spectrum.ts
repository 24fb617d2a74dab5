// Times `sumLines` with a tolerance, against its direct sum.
import { sumLines } from 'faddeeva/spectrum';

import { Random } from '../../tools/harness/random';
import { power, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { bestTime } from '../support/timing';

/** The direct sum is timed on this many points and extrapolated, since each costs the same. */
const SAMPLED_POINTS = 4800;

/** The times are in milliseconds. */
interface Row {
  lineCount: number;
  points: number;
  gamma: number;
  one: number;
  all: number;
  direct: number;
  worst: number;
  megabytes: number;
}

function sumRow(lineCount: number, points: number, gamma: number): Row {
  const random = new Random(1);
  const span = points / 1000;
  const grid = Float64Array.from({ length: points }, (_, i) => 1000 + i / 1000);
  const lines = {
    center: random.array(lineCount, 1000, 1000 + span).sort(),
    area: random.array(lineCount, -28, -19).map((exponent) => 10 ** exponent),
    sigma: random.array(lineCount, 0.001, 0.003),
    gamma: random.array(lineCount, gamma / 2, gamma),
  };
  const out = new Float64Array(points).fill(1);
  const [one, all] = [1, undefined].map(
    (threads) => bestTime(() => sumLines(grid, lines, { tolerance: 1e-6, threads, out })) / 1e6,
  );

  // Runs of 48 neighbours, spread over the grid.
  const indices = Array.from(
    { length: SAMPLED_POINTS },
    (_, i) => Math.floor(i / 48) * (points / 100) + (i % 48),
  );
  const start = performance.now();
  const exact = sumLines(
    indices.map((i) => grid[i]),
    lines,
    { threads: 1 },
  );
  const direct = ((performance.now() - start) * points) / SAMPLED_POINTS;
  const worst = Math.max(...indices.map((i, k) => Math.abs(out[i] / exact[k] - 1)));
  const megabytes = (1024 * process.resourceUsage().maxRSS) / 1e6;
  return { lineCount, points, gamma, one, all, direct, worst, megabytes };
}

export function measure(): Row[] {
  return [sumRow(1e5, 1e6, 0.1), sumRow(1e5, 1e6, 1e-4), sumRow(1e6, 1e7, 0.1)];
}

export function present(rows: Row[]): Figures {
  return {
    table: table(
      [
        'lines × points',
        'maximum γ',
        'ms, one thread',
        'ms, all threads',
        'speedup over the direct sum',
        'worst error',
        'peak MB',
      ],
      rows.map(({ lineCount, points, gamma, one, all, direct, worst, megabytes }) => [
        `${power(lineCount)} × ${power(points)}`,
        String(gamma),
        ...[one, all].map(rough),
        `${rough(direct / one)}×`,
        ...[worst, megabytes].map(rough),
      ]),
    ),
  };
}
