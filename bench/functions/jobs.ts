// The functions and the points that are timed.
import type * as Faddeeva from 'faddeeva';
import type { Options } from 'faddeeva';

import { Random } from '../../tools/harness/random';

export const POINTS = 2 ** 20;

type Range = [low: number, high: number];
type Run = (...values: unknown[]) => unknown;

export interface Job {
  /** The function's name in the peer. */
  peer: string;
  ranges: Range[];
  tolerance?: number;
  single?: boolean;
}

const square = (low: number, high: number): Range[] => [
  [low, high],
  [low, high],
];

/** The jobs of the README's picture, for which the sweep also finds libcerf's worst error. */
export const SUMMARY_JOBS: Job[] = [
  { peer: 'wofz', ranges: square(0, 6) },
  { peer: 'wofz', ranges: square(0, 15) },
  { peer: 'wofz', ranges: square(0, 1e4) },
  {
    peer: 'voigt',
    ranges: [
      [-10, 10],
      [0.5, 2],
      [0, 2],
    ],
  },
  { peer: 'erfc-complex', ranges: square(-5, 5) },
  { peer: 'erfcx-real', ranges: [[0, 10]] },
];

export const JOBS: Job[] = [
  ...SUMMARY_JOBS.slice(0, 3),
  {
    peer: 'wofz',
    ranges: [
      [0, 6],
      [0, 0.1],
    ],
  },
  { peer: 'wofz', ranges: square(-6, 6) },
  { peer: 'wofz', ranges: square(0, 6), tolerance: 1e-6 },
  { peer: 'wofz', ranges: square(0, 6), single: true },
  ...SUMMARY_JOBS.slice(3, 5),
  ...['erf', 'dawson'].map((name) => ({ peer: `${name}-complex`, ranges: square(-5, 5) })),
  ...SUMMARY_JOBS.slice(5),
  ...['dawson', 'erfi'].map((name): Job => ({ peer: `${name}-real`, ranges: [[0, 10]] })),
];

export function label({ peer, ranges, tolerance, single }: Job): string {
  const box = ranges.map(([low, high]) => `[${low},${high}]`);
  const where = box.length === 2 && box[0] === box[1] ? `${box[0]}²` : box.join(' × ');
  return `${peer.split('-')[0]} on ${where}${tolerance ? ` at ${tolerance.toExponential()}` : ''}${single ? ', single' : ''}`;
}

export function columnsOf({ ranges }: Job): Float64Array[] {
  const random = new Random(1);
  return ranges.map(([low, high]) => random.array(POINTS, low, high));
}

export function callOf(
  library: typeof Faddeeva,
  job: Job,
  doubles: Float64Array[],
): (options?: Options<unknown>) => unknown {
  const run = library[job.peer.split('-')[0] as keyof typeof Faddeeva] as Run;
  const columns = job.single ? doubles.map((column) => Float32Array.from(column)) : doubles;
  const values = columns.length === 2 ? [{ re: columns[0], im: columns[1] }] : columns;
  const { tolerance } = job;
  return (options) => run(...values, tolerance ? { tolerance, ...options } : options);
}
