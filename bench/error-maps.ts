// Draws each method's error against Arb, into docs/images.
import { writeFileSync } from 'node:fs';

import { inputColumns, partsError, wholeError } from '../tools/accuracy/measure';
import { consultOracle } from '../tools/accuracy/oracle';
import { type Frame, heatMaps } from '../tools/heat-map';
import { CONTENDERS } from './contenders';
import { runPeer } from './peer';

const SIDE = 100;

interface View extends Frame {
  file: string;
  measure: typeof wholeError;
  /** The height at a place on the vertical axis. */
  height: (place: number) => number;
  narrow: boolean;
}

const VIEWS: View[] = [
  {
    file: 'docs/images/methods-plane.svg',
    title:
      'Error of w(x + iy), relative to |w| (below the real axis, to the larger of |w(z)| and |w(−z)|)',
    x: { label: 'x', ticks: [-12, -6, 0, 6, 12] },
    y: { label: 'y', ticks: [-12, -6, 0, 6, 12] },
    measure: wholeError,
    height: (place) => place,
    narrow: false,
  },
  {
    file: 'docs/images/methods-axis.svg',
    title: 'Relative error of Re w or Im w, whichever is worse, toward the real axis',
    x: { label: 'x', ticks: [0, 4, 8, 12, 16] },
    y: { label: 'log₁₀ y', ticks: [-14, -10, -6, -2, 2] },
    measure: partsError,
    height: (place) => 10 ** place,
    narrow: true,
  },
];

function cellCentres(ticks: number[]): Float64Array {
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  return Float64Array.from({ length: SIDE }, (_, k) => low + ((high - low) * (k + 0.5)) / SIDE);
}

function draw(view: View): void {
  const xs = cellCentres(view.x.ticks);
  const ys = [...cellCentres(view.y.ticks)].reverse().map(view.height);
  const samples = consultOracle(
    'wofz',
    ys.flatMap((y) => Array.from(xs, (x) => [x, y])),
  );
  const errorsOf = ([re, im]: ArrayLike<number>[]): number[] =>
    samples.map(({ exact }, i) =>
      Number.isNaN(re[i]) ? NaN : view.measure([re[i], im[i]], exact) * Number.EPSILON,
    );
  const panels = CONTENDERS.filter(({ narrow }) => view.narrow || !narrow).map(
    ({ name, along }) => {
      const lines = ys.map((y) => along(xs, y, { threads: 1 }));
      return {
        name,
        values: errorsOf([lines.flatMap(({ re }) => [...re]), lines.flatMap(({ im }) => [...im])]),
      };
    },
  );
  const peer = {
    name: 'libcerf',
    values: errorsOf(runPeer('wofz', inputColumns(samples)).columns),
  };
  writeFileSync(view.file, heatMaps(view, [peer, ...panels], view.narrow ? 4 : 5));
}

export function drawErrorMaps(): void {
  VIEWS.forEach(draw);
  console.log(`\nDrew ${VIEWS.map(({ file }) => file).join(' and ')}`);
}
