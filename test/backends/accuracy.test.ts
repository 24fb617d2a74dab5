import * as faddeeva from 'faddeeva';
import * as spectrum from 'faddeeva/spectrum';
import { describe, expect, test } from 'vitest';

import { CASES } from '../../tools/accuracy/cases';
import {
  DOUBLE,
  inputColumns,
  MEASURES,
  componentwiseError,
  SINGLE,
  summarize,
} from '../../tools/accuracy/measure';
import { EPSILON, references } from '../support';

const library = { ...faddeeva, ...spectrum };

test('runs on the backend that was asked for', () => {
  expect(faddeeva.info().backend).toBe(process.env.FADDEEVA_BACKEND);
});

describe.each(CASES)('$name against Arb', (subject) => {
  const samples = references(subject.name);
  const measures = Object.keys(MEASURES).filter((measure) => measure in subject);

  function expectWithin(bound, points, columns, measure, format = DOUBLE) {
    const { worst, at } = summarize(points, columns, measure, format);
    expect(worst, `at ${at.join(', ')}`).toBeLessThanOrEqual(bound);
  }

  test.each(measures)('arrays keep the bound (%s)', (measure) => {
    expectWithin(
      subject[measure],
      samples,
      subject.call(library, inputColumns(samples)),
      MEASURES[measure],
    );
  });

  test.each(measures)('single values keep the bound (%s)', (measure) => {
    const rows = samples.map(({ inputs }) => subject.call(library, inputs));
    const columns = rows[0].map((_, k) => rows.map((row) => row[k]));
    expectWithin(subject[measure], samples, columns, MEASURES[measure]);
  });

  test.each(measures)('single precision keeps 4 · 2^-23 (%s)', (measure) => {
    const singles = samples.filter(({ inputs }) =>
      inputs.every((value) => Math.fround(value) === value),
    );
    const columns = subject.call(
      library,
      inputColumns(singles).map((column) => Float32Array.from(column)),
    );
    expect(singles.length).toBeGreaterThan(30);
    for (const column of columns) expect(column).toBeInstanceOf(Float32Array);
    expectWithin((4 * 2 ** -23) / EPSILON, singles, columns, MEASURES[measure], SINGLE);
  });

  test.each([1e-2, 1e-6, 1e-7, 1e-10, 1e-13])(
    'a tolerance of %d holds in each part',
    (tolerance) => {
      const full = subject.call(library, inputColumns(samples));
      const cheap = subject.call(library, inputColumns(samples), { tolerance });
      // Beside a zero of a part not even full precision keeps a relative error, so it is the floor.
      const failures = samples.filter(({ exact }, i) => {
        const bare = exact.map(([nearest, rest]) => [nearest, rest, 0]);
        const error = (columns) =>
          componentwiseError(
            columns.map((column) => column[i]),
            bare,
          ) * EPSILON;
        return !(error(cheap) <= Math.max(tolerance, error(full)));
      });
      expect(failures).toEqual([]);
    },
  );
});

test('erfc keeps its bound where 2 − erfc(−z) triples the error of erfc(−z)', () => {
  const { re, im } = faddeeva.erfc({ re: [-2162.3271077014583], im: [2162.329342940501] });
  const fromArb = [
    [-0.9103639790116675, 0.113, 1],
    [0.09052043893760586, 0.268, 1],
  ];
  expect(MEASURES.normwise([re[0], im[0]], fromArb)).toBeLessThanOrEqual(8);
});

test('the measure sees an error of a few units, a NaN and a wrong infinity', () => {
  expect(componentwiseError([1 + 3 * EPSILON], [[1, 0.25, 0]])).toBe(2.75);
  expect(componentwiseError([NaN], [[1, 0, 0]])).toBe(Infinity);
  expect(componentwiseError([-Infinity], [[Infinity, 0, 0]])).toBe(Infinity);
});

test('the measure sees a wrong finite part beside one that overflows', () => {
  const exact = [
    [Infinity, 0, 0],
    [3, 0, 0],
  ];
  expect(MEASURES.normwise([Infinity, 3], exact)).toBe(0);
  expect(MEASURES.normwise([Infinity, 3.000001], exact)).toBeGreaterThan(1000);
});
