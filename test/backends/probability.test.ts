import * as f from 'faddeeva';
import * as promises from 'faddeeva/promises';
import { describe, expect, test } from 'vitest';

import { bothPaths, EPSILON, fc } from '../support';

const INF = Infinity;
const MAX = Number.MAX_VALUE;
const near = (value) => expect.closeTo(value, 14);
const uniform = (size) => fc.noBias(fc.integer()).map((n) => (n / 2 ** 31) * size);

describe.each([
  ['erfinv', [-1, -INF], [-0, -0], [0, 0], [1, INF], [1 + EPSILON, NaN], [-2, NaN], [INF, NaN]],
  ['erfcinv', [0, INF], [-0, INF], [1, 0], [2, -INF], [-5e-324, NaN], [2.1, NaN], [-INF, NaN]],
  ['normalQuantile', [0, -INF], [-0, -INF], [0.5, 0], [1, INF], [-5e-324, NaN], [MAX, NaN]],
  ['logErfc', [-INF, near(Math.LN2)], [-0, 0], [0, 0], [1.4e154, -INF], [INF, -INF]],
  ['logErfcx', [-INF, INF], [-1.4e154, INF], [-0, 0], [0, 0], [INF, -INF]],
  ['normalCdf', [-INF, 0], [-39, 0], [-0, 0.5], [0, 0.5], [9, 1], [INF, 1]],
  ['normalLogCdf', [-INF, -INF], [-MAX, -INF], [0, near(-Math.LN2)], [39, -0], [INF, -0]],
])('%s', (name, ...pairs) => {
  test.each([...pairs, [NaN, NaN]])('at %d', (x, expected) =>
    expect(bothPaths(f[name], x)).toEqual([expected, expected]),
  );

  test('takes the forms and options of a real function, and no complex number', async () => {
    const xs = [0.1, 0.5, 0.9];
    const out = Float64Array.from(xs);
    expect(f[name](out, { out, threads: 1 })).toBe(out);
    expect(await promises[name](xs)).toEqual(out);
    expect(xs.map(f[name])).toEqual([...out].map(near));
    expect(() => f[name]({ re: 0.5, im: 1 })).toThrow(TypeError);
  });
});

describe('erfDifference', () => {
  test.each([
    [-INF, INF, 2],
    [INF, -INF, -2],
    [0, INF, 1],
    [INF, INF, 0],
    [-INF, -INF, 0],
    [MAX, MAX, 0],
    [1e300, 1e300, 0],
    [3, 3, 0],
    [-MAX, MAX, 2],
    [NaN, 1, NaN],
    [INF, NaN, NaN],
  ])('from %d to %d is %d', (a, b, expected) =>
    expect(bothPaths(f.erfDifference, a, b)).toEqual([expected, expected]),
  );

  test('is the same mirrored, and changes its sign with the order', () => {
    const pair = fc.tuple(uniform(20), fc.oneof(uniform(1e-6), uniform(1), uniform(20)));
    fc.assert(
      fc.property(pair, ([a, width]) => {
        const b = a + width;
        const value = bothPaths(f.erfDifference, a, b);
        fc.pre(width !== 0);
        expect(bothPaths(f.erfDifference, -b, -a)).toEqual(value);
        expect(bothPaths(f.erfDifference, b, a).map((each) => -each)).toEqual(value);
      }),
    );
  });

  test('takes a number beside an array, off the main thread too', async () => {
    const expected = f.erfDifference([10, 10], [11, 12]);
    expect(await promises.erfDifference(10, [11, 12])).toEqual(expected);
  });
});

test.each([
  ['erf', 'erfinv', -1, 1],
  ['erfc', 'erfcinv', 1, 26],
  ['normalCdf', 'normalQuantile', -37, -1],
])('%s is undone by %s', (name, inverse, low, high) => {
  const x = uniform((high - low) / 2).map((offset) => (low + high) / 2 + offset);
  fc.assert(
    fc.property(x, (each) =>
      bothPaths(f[inverse], f[name](each)).every(
        (back) => Math.abs(back - each) <= 8 * EPSILON * Math.abs(each),
      ),
    ),
    { numRuns: 500 },
  );
});
