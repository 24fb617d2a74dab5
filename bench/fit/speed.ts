// The time of `fitPeaks` from rough centres, beside SciPy's `curve_fit` from the true values.
import { fitPeaks } from 'faddeeva/fit';

import { peakProblem } from '../../tools/harness/peak-problems';
import { count, rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { curveFit } from '../peers/curve-fit';
import { bestTime } from '../support/timing';

const SIZES = [
  { peakCount: 1, points: 200 },
  { peakCount: 2, points: 500 },
  { peakCount: 4, points: 700 },
  { peakCount: 5, points: 2000 },
];
/** Each row is the mean over this many random spectra. */
const SPECTRA = 4;
const METHODS = ['bounded', 'lm', 'jacobian'] as const;

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

interface Results {
  /** The times are in milliseconds, with the peer's in the order of `METHODS`. */
  rows: { peakCount: number; points: number; ours: number; peers: number[] }[];
  large: { seconds: number; megabytes: number };
}

function measureLargeFit(): Results['large'] {
  const { x, y, roughCenters } = peakProblem(1, { peakCount: 100, points: 1e5 });
  const before = process.memoryUsage.rss();
  const start = performance.now();
  if (!fitPeaks(x, y, { peaks: roughCenters, threads: 1 }).converged)
    throw new Error('The large fit did not converge');
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: (1024 * process.resourceUsage().maxRSS - before) / 1e6 };
}

export function measure(): Results {
  // This comes first, so that the process's peak memory is its own.
  const large = measureLargeFit();
  const rows = SIZES.map((size) => {
    const problems = Array.from({ length: SPECTRA }, (_, seed) => peakProblem(seed, size));
    const ours = mean(
      problems.map(
        ({ x, y, roughCenters }) =>
          bestTime(() => fitPeaks(x, y, { peaks: roughCenters, threads: 1 })) / 1e6,
      ),
    );
    const peers = METHODS.map(
      (method) => 1e3 * mean(curveFit(problems, method, 3).map(({ seconds }) => seconds)),
    );
    return { ...size, ours, peers };
  });
  return { rows, large };
}

export function present({ rows, large }: Results): Figures {
  return {
    table: table(
      [
        'peaks on points',
        '`fitPeaks`',
        '`curve_fit` with bounds',
        'without bounds',
        'without bounds, with a Jacobian',
      ],
      rows.map(({ peakCount, points, ours, peers }) => [
        `${peakCount} on ${count(points)}`,
        rough(ours),
        ...peers.map((time) => `${rough(time)} (${rough(time / ours)}×)`),
      ]),
    ),
    largeSeconds: rough(large.seconds),
    largeMegabytes: rough(large.megabytes),
  };
}
