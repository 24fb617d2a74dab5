import { readFileSync } from 'node:fs';

import * as f from 'faddeeva';
import { describe, expect, test } from 'vitest';

import { bothPaths } from '../support';

const INF = Infinity;
const near = (value) => expect.closeTo(value, 14);

function expectValue(name, values, expected) {
  expect(bothPaths(f[name], ...values)).toEqual([expected, expected]);
}

describe('real arguments', () => {
  test.each([
    // at −∞, −0, +0 and +∞
    ['erf', -1, -0, 0, 1],
    ['erfc', 2, 1, 1, 0],
    ['erfcx', INF, 1, 1, 0],
    ['erfi', -INF, -0, 0, INF],
    ['dawson', -0, -0, 0, 0],
    ['fresnelC', -0.5, -0, 0, 0.5],
    ['fresnelS', -0.5, -0, 0, 0.5],
    ['fresnelF', { re: 1, im: 0 }, { re: 0.5, im: 0 }, { re: 0.5, im: 0 }, { re: 0, im: 0 }],
    ['wofz', { re: 0, im: -0 }, { re: 1, im: -0 }, { re: 1, im: 0 }, { re: 0, im: 0 }],
  ])('%s', (name, ...expected) => {
    [-INF, -0, 0, INF].forEach((x, k) => expectValue(name, [x], expected[k]));
    expectValue(name, [NaN], typeof expected[0] === 'number' ? NaN : { re: NaN, im: NaN });
  });

  test.each([
    ['erfcx', -27, INF],
    ['erfi', -27, -INF],
    ['erfc', 28, 0],
    ['erf', 6, 1],
    ['erf', -1e300, -1],
  ])('%s(%d) is %d', (name, x, expected) => expectValue(name, [x], expected));
});

describe('complex arguments', () => {
  test.each([
    ['wofz', INF, INF, 0, 0],
    ['wofz', -1, INF, 0, -0],
    ['wofz', INF, -1, -0, 0],
    ['wofz', 0, -INF, INF, 0],
    ['wofz', -0, -30, INF, -0],
    ['wofz', 1, -30, -INF, -INF],
    ['wofz', 1, -INF, NaN, NaN],
    ['wofz', INF, -INF, NaN, NaN],
    ['wofz', -0, -0, 1, -0],
    ['erf', -0, 0, -0, 0],
    ['erf', 0, -0, 0, -0],
    ['erf', INF, 1, 1, 0],
    ['erf', -INF, -1, -1, -0],
    ['erf', 0, INF, 0, INF],
    ['erf', -0, -30, -0, -INF],
    ['erf', 1, INF, NaN, NaN],
    ['erfc', 0, 0, 1, -0],
    ['erfc', INF, 1, 0, -0],
    ['erfc', -INF, -1, 2, 0],
    ['erfc', 0, 30, 1, -INF],
    ['erfc', 0, -INF, 1, INF],
    ['erfcx', 0, 0, 1, -0],
    ['erfcx', -INF, 0, INF, -0],
    ['erfcx', INF, -1, 0, 0],
    ['erfi', INF, 0, INF, 0],
    ['erfi', 1, -INF, 0, -1],
    ['erfi', -0, -0, -0, -0],
    ['dawson', -0, 0, -0, 0],
    ['dawson', -INF, 0, -0, -0],
    ['dawson', 2, 0, near(0.301340388923792), -0],
    ['dawson', 0.9241388730045917, 0, near(0.5410442246351817), 0],
    ['dawson', 0.9241388730045919, 0, near(0.5410442246351817), -0],
    ['dawson', 0, INF, 0, INF],
    ['dawson', -0, -30, -0, -INF],
    ['fresnelC', INF, 0, 0.5, 0],
    ['fresnelC', 0, -INF, 0, -0.5],
    ['fresnelC', -0, 0, -0, 0],
    ['fresnelC', INF, 1, NaN, NaN],
    ['fresnelC', 100, 100, INF, INF],
    ['fresnelS', -INF, -0, -0.5, 0],
    ['fresnelS', 0, INF, 0, -0.5],
    ['fresnelS', 0, 1e-200, -0, -0],
    ['fresnelS', 1e-200, 0, 0, 0],
    ['fresnelS', 100, 100, -INF, INF],
    ['wofzDerivative', 0, 0, -0, near(2 / Math.sqrt(Math.PI))],
    ['wofzDerivative', 0, INF, -0, 0],
    ['wofzDerivative', INF, -1, near(0), near(0)],
    ['wofzDerivative', 0, -INF, -0, INF],
    ['plasmaDispersion', 0, 0, -0, near(Math.sqrt(Math.PI))],
    ['plasmaDispersion', INF, 0, -0, 0],
    ['plasmaDispersion', 0, -INF, -0, INF],
  ])('%s(%d, %d)', (name, x, y, re, im) => expectValue(name, [{ re: x, im: y }], { re, im }));

  const names = [
    'wofz',
    'wofzDerivative',
    'plasmaDispersion',
    'erf',
    'erfc',
    'erfcx',
    'erfi',
    'dawson',
    'fresnelC',
    'fresnelS',
  ];

  test.each(names)('%s gives NaN for a NaN in either part', (name) => {
    for (const other of [0, 1, -1, 30, -30, 1e200, -1e200, INF, -INF, NaN]) {
      expectValue(name, [{ re: NaN, im: other }], { re: NaN, im: NaN });
      expectValue(name, [{ re: other, im: NaN }], { re: NaN, im: NaN });
    }
  });

  test.each(names)('a zero part of %s on an axis has the sign of its neighbours', (name) => {
    const sizes = [1e-9, 0.3, 0.9, 0.93, 1, 1.1, 1.3, 1.6, 2, 3, 4.7, 6.99, 7, 8.5, 17, 26];
    // Further out, Re w on the real axis is no true zero, but exp(−x²) underflowed.
    if (name === 'dawson' || name.startsWith('fresnel')) sizes.push(1000, 1001, 1000.5, 1e20);
    let compared = 0;
    for (const along of sizes.flatMap((size) => [size, -size])) {
      for (const zero of [0, -0]) {
        for (const at of [(d) => ({ re: along, im: d }), (d) => ({ re: d, im: along })]) {
          // Far enough for a part that starts with the cube of the distance.
          const distance = name.startsWith('fresnel')
            ? 1e-5 * Math.min(Math.abs(along), 1 / Math.abs(along))
            : 1e-300;
          const beside = f[name](at(Object.is(zero, 0) ? distance : -distance));
          for (const part of ['re', 'im']) {
            if (beside[part] === 0) continue;
            for (const value of bothPaths(f[name], at(zero))) {
              if (value[part] !== 0) continue;
              expect(value[part], `${part} at ${JSON.stringify(at(zero))}`).toBe(
                0 * Math.sign(beside[part]),
              );
              compared++;
            }
          }
        }
      }
    }
    expect(compared).toBeGreaterThan(100);
  });

  test.each(names)('%s gives no NaN for any finite argument', (name) => {
    const sizes = [0, 5e-324, 1e-200, 0.03, 1, 7, 27, 1e10, 1e154, 1e155, 1e300, Number.MAX_VALUE];
    const values = sizes.flatMap((size) => [size, -size]);
    const points = values.flatMap((re) => values.map((im) => ({ re, im })));
    const hasNaN = (z) =>
      bothPaths(f[name], z).some(({ re, im }) => Number.isNaN(re) || Number.isNaN(im));
    expect(points.filter(hasNaN)).toEqual([]);
  });
});

describe('overflow', () => {
  // The doubles nearest to a zero of one part, from mpmath.
  test.each([
    ['erf', 0.026194507494905563, 30, 'im', INF],
    ['wofzDerivative', 0.026165402448907027, -30, 'im', -INF],
  ])('%s(%d, %d) has no sure sign in its %s', (name, re, im, part, other) => {
    for (const value of bothPaths(f[name], { re, im }))
      expect(value).toEqual({ re: other, im: other, [part]: NaN });
  });

  test('a small part of Float32Array results overflows too', () => {
    expect(f.fresnelS({ re: Float32Array.of(1), im: Float32Array.of(1e30) })).toEqual({
      re: Float32Array.of(INF),
      im: Float32Array.of(INF),
    });
  });
});

describe('the special values of docs/migrating.md', () => {
  const numbersIn = (cell) =>
    cell
      .replaceAll('−', '-')
      .replaceAll('∞', 'Infinity')
      .replace(/[()]/g, '')
      .split(',')
      .map(Number);
  const rows = readFileSync('docs/migrating.md', 'utf8')
    .split('## Special values')[1]
    .split('\n')
    .filter((line) => line.includes('| `'))
    .map((line) =>
      line
        .split('|')
        .slice(2, 5)
        .map((cell) => cell.trim().replaceAll('`', '')),
    );

  test.each(rows)('%s at %s is %s', (name, at, here) => {
    const numbers = numbersIn(at);
    const values = at.startsWith('(') ? [{ re: numbers[0], im: numbers[1] }] : numbers;
    for (const result of bothPaths(f[name], ...values)) {
      const parts = typeof result === 'number' ? [result] : [result.re, result.im];
      expect(parts.map((part) => part && Number(part.toPrecision(3)))).toEqual(numbersIn(here));
    }
  });
});

describe('widths', () => {
  test('a derivative does not underflow on the way to a normal number', () => {
    for (const { dx } of bothPaths(f.voigtGradient, 1e-140, 1, 1e50))
      expect(dx / 1e-290).toEqual(near(-2 / Math.PI));
  });

  test.each([
    [0, 0, 0, INF],
    [1, 0, 0, 0],
    [0, -0, 1, 1 / Math.PI],
    [0, 1, -0, near(1 / Math.sqrt(2 * Math.PI))],
    [0, 5e-324, 0, INF],
    [INF, 1, 1, 0],
    [1, INF, 1, 0],
    [1, 1, INF, 0],
    [-INF, INF, INF, 0],
    [1, -1, 1, NaN],
    [1, 1, -5e-324, NaN],
    [INF, 1, -1, NaN],
    [NaN, 1, 1, NaN],
    [1, NaN, INF, NaN],
    [1, 0, NaN, NaN],
  ])('voigt(%d, %d, %d)', (x, sigma, gamma, expected) => {
    expectValue('voigt', [x, sigma, gamma], expected);
    expectValue('voigtGradient', [x, sigma, gamma], expect.objectContaining({ value: expected }));
  });

  test.each([
    [0, 0, 0, { value: INF, dx: -0, dSigma: -INF, dGamma: -INF }],
    [1, 0, 0, { value: 0, dx: -0, dSigma: 0, dGamma: near(1 / Math.PI) }],
    [-INF, 1, 1, { value: 0, dx: 0, dSigma: 0, dGamma: 0 }],
    [1, -1, 1, { value: NaN, dx: NaN, dSigma: NaN, dGamma: NaN }],
  ])('voigtGradient(%d, %d, %d)', (x, sigma, gamma, expected) =>
    expectValue('voigtGradient', [x, sigma, gamma], expected),
  );

  test.each([
    [0, 0, 0],
    [0, 3, 3],
    [-0, 3, 3],
    [1, 0, near(Math.sqrt(2 * Math.LN2))],
    [INF, 1, INF],
    [1, INF, INF],
    [INF, INF, INF],
    [Number.MAX_VALUE, Number.MAX_VALUE, INF],
    [-1, 1, NaN],
    [1, -1, NaN],
    [NaN, 1, NaN],
    [0, NaN, NaN],
  ])('voigtHwhm(%d, %d)', (sigma, gamma, expected) =>
    expectValue('voigtHwhm', [sigma, gamma], expected),
  );
});
