// Times the Green's functions against the scalar Ewald sums of bench/peers/ewald.cpp.
import { gratingGreen, type Green, latticeGreen } from 'faddeeva/green';

import { compile, pipeDoubles } from '../../tools/harness/programs';
import { Random } from '../../tools/harness/random';
import { power, rough, table, withSpeedup } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { bestTime, medianTime } from '../support/timing';

const POINTS = 1e5;
const K = 6;
const BLOCH = [1.3, 0.7];

/** The times are nanoseconds per point, but for the set-up's milliseconds. */
interface Row {
  name: string;
  peer: number;
  out: number;
  allocating: number;
  setUp: number;
  difference: number;
}

interface Results {
  rows: Row[];
  /** The seconds to tabulate a lattice, at k = 3, 10 and 20. */
  tabulation: number[];
}

function row(kind: 'grating' | 'lattice', tolerance: number, tabulated: boolean): Row {
  const random = new Random(1);
  const [x, across, z] = [0, 1, 2].map(() => random.array(POINTS, -0.5, 0.5));
  const lattice = kind === 'lattice';
  const y = lattice ? across : z;
  const rows = Float64Array.from(
    { length: 3 * POINTS },
    (_, i) => [x, lattice ? y : undefined, z][i % 3]?.[Math.floor(i / 3)] ?? 0,
  );
  const program = compile('bench/peers/ewald.cpp', ['-lcerf'], 'libcerf-dev');
  const baseline = pipeDoubles(
    program,
    [kind, K, BLOCH[0], lattice ? BLOCH[1] : 0, tolerance].map(String),
    rows,
  );

  const start = performance.now();
  const sums = (
    lattice
      ? latticeGreen({ k: K, a1: [1, 0], a2: [0, 1], bloch: BLOCH, tolerance })
      : gratingGreen({ k: K, period: 1, bloch: BLOCH[0], tolerance })
  ) as Green;
  const green = tabulated ? sums.tabulate({ extent: 0.5, threads: 1 }) : sums;
  green.evaluate({ x: [0.1], y: 0.1, z: 0.1 });
  const setUp = performance.now() - start;

  const out = green.evaluate({ x, y, z }, { gradient: true });
  const time =
    bestTime(() => green.evaluate({ x, y, z }, { gradient: true, threads: 1, out }), 1000) / POINTS;
  const fresh =
    medianTime(() => green.evaluate({ x, y, z }, { gradient: true, threads: 1 })) / POINTS;
  const { re, im } = out.value;
  const differences = re.map(
    (_, i) =>
      Math.hypot(re[i] - baseline[1 + 8 * i], im[i] - baseline[2 + 8 * i]) /
      Math.hypot(re[i], im[i]),
  );
  return {
    name: `${kind}${tabulated ? ' table' : ''} at ${power(tolerance)}`,
    peer: baseline[0],
    out: time,
    allocating: fresh,
    setUp,
    difference: differences.reduce((a, b) => Math.max(a, b)),
  };
}

function secondsToTabulate(k: number): number {
  const start = performance.now();
  const array = { k, a1: [1, 0], a2: [0, 1], bloch: BLOCH, tolerance: 1e-6 };
  latticeGreen(array).tabulate({ extent: 0.5 });
  return (performance.now() - start) / 1000;
}

export function measure(): Results {
  return {
    rows: [
      row('grating', 1e-12, false),
      row('lattice', 1e-12, false),
      row('grating', 1e-5, true),
      row('lattice', 1e-5, true),
    ],
    tabulation: [3, 10, 20].map(secondsToTabulate),
  };
}

export function present({ rows, tabulation }: Results): Figures {
  const [low, middle, high] = tabulation.map(rough);
  return {
    table: table(
      [
        'array and tolerance',
        'no `out`',
        'with `out`',
        'scalar Ewald',
        'set-up, ms',
        'worst difference',
      ],
      rows.map(({ name, peer, out, allocating, setUp, difference }) => [
        name,
        ...[allocating, out].map((time) => withSpeedup(time, peer)),
        ...[peer, setUp, difference].map(rough),
      ]),
    ),
    tabulation: `${low} s at k = 3, ${middle} s at k = 10 and ${high} s at k = 20`,
  };
}
