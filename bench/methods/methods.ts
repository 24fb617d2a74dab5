// Measures the time and the worst errors of the published methods, `wofz` and libcerf on the same
// points.
import { type ComplexArray, fresnelF } from 'faddeeva';
import { fresnelTrapezium } from 'faddeeva/methods';

import {
  componentwiseError,
  type Sample,
  summarize,
  normwiseError,
} from '../../tools/accuracy/measure';
import { consultOracle } from '../../tools/accuracy/oracle';
import { Random } from '../../tools/harness/random';
import { rough, table } from '../../tools/harness/table';
import type { Figures } from '../sections';
import { CONTENDERS } from './contenders';
import { runPeer } from '../peers/peer';
import { bestTime } from '../support/timing';

// There are more lines than `interpolated` caches splines, so that its time includes building them.
const LINES = 16;
const LINE_POINTS = 2 ** 16;
const POINTS = LINES * LINE_POINTS;
/** One point in this many is compared with Arb. */
const CHECKED_STRIDE = 64;

interface Entry {
  name: string;
  nanoseconds: number;
  values: ComplexArray;
}

function checked(column: Float64Array): Float64Array {
  return column.filter((_, i) => i % CHECKED_STRIDE === 0);
}

function timed(name: string, run: (out: ComplexArray) => void): Entry {
  const values = { re: new Float64Array(POINTS), im: new Float64Array(POINTS) };
  return { name, nanoseconds: bestTime(() => run(values), 200) / POINTS, values };
}

/** Nanoseconds per point, and the worst relative errors of the modulus, of Re and of Im. */
interface Row {
  name: string;
  nanoseconds: number;
  errors: number[];
}

type Results = Record<'quadrant' | 'axis' | 'fresnel', Row[]>;

function rowsOf(samples: Sample[], entries: Entry[]): Row[] {
  const part =
    (k: number): typeof normwiseError =>
    (actual, exact) =>
      componentwiseError([actual[k]], [exact[k]]);
  return entries.map(({ name, nanoseconds, values }) => {
    const columns = [values.re, values.im].map(checked);
    const errors = [normwiseError, part(0), part(1)].map(
      (error) => summarize(samples, columns, error).worst * Number.EPSILON,
    );
    return { name, nanoseconds, errors };
  });
}

function compareOnLines(heightAt: (share: number) => number, nearAxis: boolean): Row[] {
  const x = new Random(1).array(POINTS, 0, 15);
  const y = x.map((_, i) => heightAt((Math.floor(i / LINE_POINTS) + 0.5) / LINES));
  const { nanoseconds, columns } = runPeer('wofz', [x, y], 3);
  const entries = CONTENDERS.filter((each) => nearAxis || !each.nearAxis).map(({ name, along }) =>
    timed(name, ({ re, im }) => {
      for (let first = 0; first < POINTS; first += LINE_POINTS) {
        const line = (column: Float64Array): Float64Array =>
          column.subarray(first, first + LINE_POINTS);
        along(line(x), y[first], { out: { re: line(re), im: line(im) }, threads: 1 });
      }
    }),
  );
  const heights = checked(y);
  const samples = consultOracle(
    'wofz',
    Array.from(checked(x), (re, i) => [re, heights[i]]),
  );
  const peer = { name: 'libcerf', nanoseconds, values: { re: columns[0], im: columns[1] } };
  return rowsOf(samples, [peer, ...entries]);
}

function compareFresnel(): Row[] {
  const x = new Random(1).array(POINTS, 0, 15);
  const samples = consultOracle(
    'fresnelF',
    Array.from(checked(x), (value) => [value]),
  );
  return rowsOf(samples, [
    timed('fresnelF', (out) => fresnelF(x, { out, threads: 1 })),
    timed('fresnelTrapezium', (out) => fresnelTrapezium(x, { out, threads: 1 })),
  ]);
}

export function measure(): Results {
  return {
    quadrant: compareOnLines((share) => 15 * share * share, false),
    axis: compareOnLines((share) => 10 ** (2 * share - 8), true),
    fresnel: compareFresnel(),
  };
}

function tableOf(rows: Row[], of: string): string {
  return table(
    ['method', 'time', `\\|error\\|/\\|${of}\\|`, `error of Re ${of}`, `error of Im ${of}`],
    rows.map(({ name, nanoseconds, errors }) => [
      name.replace(/^(?!libcerf)\w+/, '`$&`'),
      rough(nanoseconds),
      ...errors.map((error) => (error < 1 ? rough(error) : 'no correct digit')),
    ]),
  );
}

export function present({ quadrant, axis, fresnel }: Results): Figures {
  return {
    quadrant: tableOf(quadrant, 'w'),
    // Near the axis, the expansions of `weideman` lose Re w alike.
    axis: tableOf(
      axis.filter(({ name }) => !name.includes(' II')),
      'w',
    ),
    fresnel: tableOf(fresnel, 'F'),
  };
}
