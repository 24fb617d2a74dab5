// The time of each method against k, and the convergence of the windowed sum.
import { chainGreen, gratingGreen, type Green, latticeGreen } from 'faddeeva/green';

import { Random } from '../../tools/harness/random';
import type { Figures, Pictures } from '../sections';
import { linePlot, type Series, svg } from '../support/plots';
import { bestTime } from '../support/timing';

const POINTS = 48;
/** A curve ends where a point costs more nanoseconds than this. */
const MAX_NANOSECONDS = 3e5;

const ARRAYS: Record<
  string,
  { methods: string[]; make: (options: { k: number; method: never }) => unknown }
> = {
  grating: {
    methods: ['spectral', 'ewald', 'integral'],
    make: (options) => gratingGreen({ ...options, period: 1, bloch: 0.3 * options.k }),
  },
  chain: {
    methods: ['spectral', 'ewald', 'integral'],
    make: (options) => chainGreen({ ...options, period: 1, bloch: 0.3 * options.k }),
  },
  lattice: {
    methods: ['spectral', 'ewald', 'windowed'],
    make: (options) =>
      latticeGreen({ ...options, a1: [1, 0], a2: [0, 1], bloch: [0.3 * options.k, 0] }),
  },
};

function timeCurve(kind: string, method: string): Series {
  const along = new Random(1).array(POINTS, -0.5, 0.5);
  const points = { grating: { x: along, y: 0.1, z: 0 }, chain: { x: 0.1, y: 0, z: along } }[
    kind
  ] ?? { x: along, y: 0.2, z: 0.1 };
  const curve = { name: method, x: [] as number[], y: [] as number[] };
  for (
    let k = 0.3;
    k < 1.1e8 && (k < 20 || curve.y[curve.y.length - 1] < MAX_NANOSECONDS);
    k *= 10 ** (1 / 3)
  ) {
    try {
      const green = ARRAYS[kind].make({ k, method: method as never }) as Green;
      curve.y.push(
        bestTime(() => green.evaluate(points, { gradient: true, threads: 1 }), 20) / POINTS,
      );
      curve.x.push(k);
    } catch (error) {
      // A forced method throws a RangeError if it cannot meet the tolerance or the size limits.
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return curve;
}

function windowCurve(k: number): Series {
  const array = { k, a1: [1, 0], a2: [0, 1], bloch: [0.5, 0.2] };
  const points = { x: new Random(1).array(POINTS, -0.5, 0.5), y: 0.2, z: 0.1 };
  const exact = latticeGreen({ ...array, tolerance: 1e-13 }).evaluate(points).value;
  const runs = [0.9, 1e-1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12].map((tolerance) => {
    const green = latticeGreen({ ...array, method: 'windowed', tolerance });
    const { re, im } = green.evaluate(points).value;
    const errors = re.map(
      (_, i) => Math.hypot(re[i] - exact.re[i], im[i] - exact.im[i]) / Math.hypot(re[i], im[i]),
    );
    return [
      bestTime(() => green.evaluate(points, { threads: 1 }), 20) / POINTS,
      Math.max(...errors),
    ];
  });
  return { name: `k = ${k}`, x: runs.map(([time]) => time), y: runs.map(([, error]) => error) };
}

interface Results {
  arrays: Record<string, Series[]>;
  window: Series[];
}

export function measure(): Results {
  const arrays = Object.entries(ARRAYS).map(
    ([kind, { methods }]) => [kind, methods.map((method) => timeCurve(kind, method))] as const,
  );
  return { arrays: Object.fromEntries(arrays), window: [3, 4.5, 5.3].map(windowCurve) };
}

/** The manual quotes this section in pictures alone. */
export const present = (): Figures => ({});

export function draw({ arrays, window }: Results): Pictures {
  const time = 'nanoseconds a point';
  const heading = 'The windowed sum as its window widens (an anomaly is at k = 5.79)';
  const pictures: Pictures = {
    'green-window': svg(linePlot(heading, time, 'worst error against the Ewald sum', window)),
  };
  for (const [kind, curves] of Object.entries(arrays)) {
    const title = `The ${kind}, at 0.1 periods from the array`;
    pictures[`green-${kind}`] = svg(linePlot(title, 'k · period', time, curves));
  }
  return pictures;
}
