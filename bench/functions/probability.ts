// Times the inverses, the logarithms and the normal distribution: arrays against SciPy, and scalars
// against @stdlib.
import stdlibErfcinv from '@stdlib/math-base-special-erfcinv';
import stdlibErfinv from '@stdlib/math-base-special-erfinv';
import stdlibCdf from '@stdlib/stats-base-dists-normal-cdf';
import stdlibLogCdf from '@stdlib/stats-base-dists-normal-logcdf';
import stdlibQuantile from '@stdlib/stats-base-dists-normal-quantile';
import * as faddeeva from 'faddeeva';

import { Random } from '../../tools/harness/random';
import { rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { scipyPeer } from '../peers/further-peers';
import { POINTS } from './jobs';
import { CALLS, timeCalls } from './small-calls';
import { bestTime, medianTime } from '../support/timing';

const ROUNDS = 3;

type Run = (...values: unknown[]) => unknown;

interface Job {
  name: keyof typeof faddeeva;
  where: string;
  columns: Float64Array[];
  /** The function in @stdlib. If it is absent, SciPy lacks the function too. */
  stdlib?: (x: number) => number;
}

function jobs(): Job[] {
  const random = new Random(1);
  const on = (low: number, high: number, count = 1): Pick<Job, 'where' | 'columns'> => ({
    where: `[${low},${high}]${count > 1 ? '²' : ''}`,
    columns: Array.from({ length: count }, () => random.array(POINTS, low, high)),
  });
  const tail = random.array(POINTS, -300, 0).map((power) => 10 ** power);
  return [
    { name: 'erfinv', ...on(-1, 1), stdlib: stdlibErfinv },
    { name: 'erfcinv', ...on(0, 2), stdlib: stdlibErfcinv },
    { name: 'erfcinv', where: '300 decades', columns: [tail], stdlib: stdlibErfcinv },
    { name: 'normalCdf', ...on(-5, 5), stdlib: stdlibCdf.factory(0, 1) },
    { name: 'normalLogCdf', ...on(-10, 10), stdlib: stdlibLogCdf.factory(0, 1) },
    { name: 'normalQuantile', ...on(0, 1), stdlib: stdlibQuantile.factory(0, 1) },
    { name: 'logErfc', ...on(-5, 25) },
    { name: 'erfDifference', ...on(-5, 5, 2) },
  ];
}

/** Nanoseconds per point. A peer's time is null if it lacks the function. */
interface Row {
  job: string;
  plain: number;
  out: number;
  scipy: number | null;
  scalar: number;
  stdlib: number | null;
}

interface Results {
  scipy: string;
  rows: Row[];
}

export function measure(): Results {
  const scipy = scipyPeer();
  if (typeof scipy === 'string') console.log(`Skipped ${scipy}`);
  const out = new Float64Array(POINTS);
  const rows = jobs().map(({ name, where, columns, stdlib }): Row => {
    const run = faddeeva[name] as Run;
    const best = (time: () => number): number => Math.min(...Array.from({ length: ROUNDS }, time));
    const [xs, ys] = columns.map((column) => column.subarray(0, CALLS));
    return {
      job: `${name} on ${where}`,
      plain: best(() => medianTime(() => run(...columns))) / POINTS,
      out: best(() => bestTime(() => run(...columns, { out, threads: 1 }), 100)) / POINTS,
      scipy: stdlib && typeof scipy !== 'string' ? scipy.run(name, columns, 7).nanoseconds : null,
      scalar: timeCalls(columns.length > 1 ? 'f(xs[i], ys[i])' : 'f(xs[i])', run, xs, ys),
      stdlib: stdlib ? timeCalls('f(xs[i])', stdlib, xs) : null,
    };
  });
  return { scipy: typeof scipy === 'string' ? 'SciPy' : scipy.name, rows };
}

export function present(results: Results): Figures {
  return {
    table: table(
      ['uniform points', 'no options', 'one thread, `out`', results.scipy, 'scalar', '@stdlib'],
      results.rows.map(({ job, plain, out, scipy, scalar, stdlib }) => [
        job,
        ...[plain, out, scipy, scalar, stdlib].map((time) => (time === null ? '' : rough(time))),
      ]),
    ),
  };
}
