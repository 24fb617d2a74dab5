// The methods take the forms, options and special values that `wofz` does.
import { fresnelF, wofz } from 'faddeeva';
import * as methods from 'faddeeva/methods';
import { describe, expect, test } from 'vitest';

import { bothPaths, expectMisuse, fc } from '../support';

const WHOLE_PLANE = ['weideman', 'algorithm916', 'sampling', 'trapezoidal'];

const part = (size) =>
  fc.oneof(
    { weight: 6, arbitrary: fc.integer({ min: -1e6, max: 1e6 }).map((n) => (n * size) / 1e6) },
    fc.double(),
  );

test('exports the methods and nothing else', () => {
  expect(Object.keys(methods).sort()).toEqual(
    [
      ...WHOLE_PLANE,
      'smallImaginary',
      'interpolated',
      'fresnelTrapezium',
      'modifiedMidpoint',
    ].sort(),
  );
});

describe.each([...WHOLE_PLANE, 'smallImaginary'])('%s', (name) => {
  const method = methods[name];
  const height = name === 'smallImaginary' ? 1e-6 : 12;
  const points = fc.array(fc.tuple(part(12), part(height)), {
    minLength: 1,
    maxLength: 70,
    size: 'max',
  });
  const columns = (list) => ({
    re: Float64Array.from(list, ([x]) => x),
    im: Float64Array.from(list, ([, y]) => y),
  });

  test('gives each element the bits that it has alone, in every layout', () => {
    fc.assert(
      fc.property(points, (list) => {
        const alone = list
          .map(([x, y]) => method({ re: [x], im: y }))
          .map(({ re, im }) => [re[0], im[0]]);
        const z = columns(list);
        expect(method(z, { out: z })).toBe(z);
        expect(z).toEqual(columns(alone));
        expect([...method({ interleaved: list.flat() }).interleaved]).toEqual(alone.flat());
      }),
      { numRuns: 25 },
    );
  });

  test('conjugates at −z̄', () => {
    fc.assert(
      fc.property(points, (list) => {
        const { re, im } = method(columns(list));
        expect(method(columns(list.map(([x, y]) => [-x, y])))).toEqual({
          re,
          im: im.map((value) => -value),
        });
      }),
      { numRuns: 25 },
    );
  });

  test('takes real, single and threaded arguments', () => {
    const x = Float64Array.from({ length: 30_000 }, (_, i) => i / 2048);
    const { re, im } = method(x);
    expect(method({ re: x, im: 0 }, { threads: 1 }).im.every((value, i) => value === im[i])).toBe(
      true,
    );
    expect(method(Float32Array.from(x.subarray(0, 50))).re).toEqual(
      Float32Array.from(re.subarray(0, 50)),
    );
    expect([x[1], x[999]].map(method)).toEqual(
      [1, 999].map((i) => ({ re: expect.closeTo(re[i], 13), im: expect.closeTo(im[i], 12) })),
    );
    expect(method([]).re).toHaveLength(0);
  });

  test('refuses misuse', () => {
    expectMisuse(() => method('1'), TypeError, 'ERR_INVALID_ARG_TYPE', /z to be/);
    expectMisuse(() => method(1, { term: 3 }), TypeError, 'ERR_INVALID_ARG_TYPE', /each key/);
    expectMisuse(() => method([1], { threads: 0 }), RangeError, 'ERR_OUT_OF_RANGE', /threads/);
    expectMisuse(
      () => method({ re: [1], im: [1, 2] }),
      RangeError,
      'ERR_INVALID_ARG_VALUE',
      /z.im/,
    );
  });
});

const SPECIAL = [0, -0, 1, -1, 40, -40, 1e300, -1e300, Infinity, -Infinity, NaN];

test.each(WHOLE_PLANE)('%s has the limits and signed zeros of wofz', (name) => {
  for (const re of SPECIAL) {
    for (const im of SPECIAL) {
      const expected = wofz({ re, im });
      for (const actual of bothPaths(methods[name], { re, im })) {
        for (const field of ['re', 'im']) {
          // Beside the real axis, a method's Re w may hold its error in place of a zero.
          const isZero = expected[field] === 0 && (field === 'im' || Math.abs(re) !== 40);
          const size = 1e-11 * Math.hypot(expected.re, expected.im);
          if (isZero || !Number.isFinite(expected[field]))
            expect(actual[field], `${field} at ${re}, ${im}`).toBe(expected[field]);
          else expect(Math.abs(actual[field] - expected[field])).toBeLessThanOrEqual(size);
        }
      }
    }
  }
});

test('fresnelTrapezium has the limits of fresnelF', () => {
  for (const x of [0, -0, Infinity, -Infinity, NaN]) {
    for (const value of bothPaths(methods.fresnelTrapezium, x)) expect(value).toEqual(fresnelF(x));
  }
});

test.each([
  ['fresnelTrapezium', (x, options?) => methods.fresnelTrapezium(x, options)],
  ['interpolated', (x, options?) => methods.interpolated(x, -0.5, options)],
])('%s gives each element the bits that it has alone', (_, method) => {
  fc.assert(
    fc.property(fc.array(part(30), { maxLength: 70, size: 'max' }), (x) => {
      const out = { re: Float64Array.from(x), im: new Float64Array(x.length) };
      expect(method(out.re, { out })).toBe(out);
      expect(x.map((_, i) => [out.re[i], out.im[i]])).toEqual(
        x.map((value) => method([value])).map(({ re, im }) => [re[0], im[0]]),
      );
    }),
    { numRuns: 25 },
  );
});

test.each([
  ['weideman', 'terms', [0, 1025, 1.5, 1e9, NaN]],
  ['weideman', 'expansion', [0, 4]],
  ['algorithm916', 'tiny', [0, 1e-17, 2e-4, NaN]],
  ['smallImaginary', 'order', [0, 3]],
  ['trapezoidal', 'tolerance', [0, 1e-16, 1]],
  ['fresnelTrapezium', 'terms', [0, 1025, Infinity]],
])('%s refuses %s outside its limits', (name, option, values) => {
  const call = (value) => () => methods[name](1, { [option]: value });
  for (const value of values) expectMisuse(call(value), RangeError, 'ERR_OUT_OF_RANGE', option);
  for (const value of ['2', null])
    expectMisuse(call(value), TypeError, 'ERR_INVALID_ARG_TYPE', option);
});

test('interpolated takes one y', () => {
  expectMisuse(
    () => methods.interpolated([1], [1]),
    TypeError,
    'ERR_INVALID_ARG_TYPE',
    /y to be one number/,
  );
});

test('modifiedMidpoint refuses misuse', () => {
  const call =
    (options, F = () => 1) =>
    () =>
      methods.modifiedMidpoint(F, { rho: 1, terms: 4, ...options });
  for (const options of [
    { rho: 0 },
    { terms: 1e7 },
    { step: -1 },
    { poles: [{ at: { re: 1, im: 0 }, residue: 1 }] },
  ]) {
    expectMisuse(call(options), RangeError, 'ERR_OUT_OF_RANGE', Object.keys(options)[0]);
  }
  for (const options of [
    { rho: undefined },
    { terms: '4' },
    { poles: {} },
    { poles: [{ at: { re: 0, im: 1 } }] },
  ]) {
    expectMisuse(call(options), TypeError, 'ERR_INVALID_ARG_TYPE', Object.keys(options)[0]);
  }
  expectMisuse(call({}, 1), TypeError, 'ERR_INVALID_ARG_TYPE', /F to be a function/);
  expectMisuse(
    call({}, () => '1'),
    TypeError,
    'ERR_INVALID_ARG_TYPE',
    /result of F/,
  );
});
