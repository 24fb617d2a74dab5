import { readFileSync } from 'node:fs';

import { voigt } from 'faddeeva';
import { hartmannTran } from 'faddeeva/spectrum';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const LIMITS = JSON.parse(readFileSync('test/data/hartmann-tran-limits.json', 'utf8'));
const LINE = { gammaD: 0.01, gamma0: 0.02, gamma2: 0.003, delta0: -0.001, nuVC: 0.004, eta: 0.2 };

/** A number goes to TypeScript, and an array to the backend. */
function bothPaths(detuning, line) {
  const { re, im } = hartmannTran([detuning], line);
  return [hartmannTran(detuning, line), { re: re[0], im: im[0] }];
}

const between = (min, max) => fc.double({ min, max, noNaN: true });

test.each(LIMITS)('$regime at $detuning agrees with a quadrature over speeds', (row) => {
  const { detuning, gammaD, gamma0, gamma2, delta0, delta2, eta, value } = row;
  const nuVC = { re: row.nuVC[0], im: row.nuVC[1] };
  const line = { gammaD, gamma0, gamma2, delta0, delta2, nuVC, eta };
  for (const { re, im } of bothPaths(detuning, line)) {
    expect(Math.abs(re / value[0] - 1)).toBeLessThan(1e-12);
    expect(Math.abs(im - value[1]) / Math.hypot(...value)).toBeLessThan(1e-12);
  }
});

test('with its defaults it is the Voigt profile', () => {
  fc.assert(
    fc.property(between(-30, 30), between(0.1, 5), between(1e-9, 50), (x, gammaD, gamma0) => {
      const expected = voigt(x, gammaD / Math.sqrt(2 * Math.LN2), gamma0);
      return bothPaths(x, { gammaD, gamma0 }).every(
        ({ re }) => Math.abs(re / expected - 1) < 1e-12,
      );
    }),
  );
});

test('its real part has unit area', () => {
  // With d = tan t, the integrand is smooth and periodic.
  const angles = Array.from({ length: 4000 }, (_, i) => Math.PI * ((i + 0.5) / 4000 - 0.5));
  fc.assert(
    fc.property(between(0.5, 2), between(0, 0.6), between(0, 2), between(0, 1), (...values) => {
      const [gamma0, share, nuVC, eta] = values;
      const line = { gammaD: 1, gamma0, gamma2: share * gamma0, delta2: 0.1, nuVC, eta };
      const { re } = hartmannTran(angles.map(Math.tan), line);
      const sum = angles.reduce((total, t, i) => total + re[i] / Math.cos(t) ** 2, 0);
      return Math.abs((sum * Math.PI) / angles.length - 1) < 1e-10;
    }),
    { numRuns: 10 },
  );
});

test.each([
  [Infinity, {}, [0, 0]],
  [1, { gamma0: Infinity }, [0, 0]],
  [1, { gammaD: Infinity }, [0, 0]],
  [0, { gammaD: 0, gamma0: 0, gamma2: 0, delta0: 0, nuVC: 0 }, [Infinity, 0]],
  [0, { gammaD: 0, gamma0: 1, gamma2: 0, delta0: 0, nuVC: 0, eta: 1 }, [1 / Math.PI, 0]],
  [2, { gammaD: 0, gamma0: 0, gamma2: 0, delta0: 0, nuVC: 0 }, [0, 0.5 / Math.PI]],
  [NaN, {}, [NaN, NaN]],
  ...['gammaD', 'gamma0', 'gamma2', 'delta0', 'delta2', 'nuVC', 'eta'].map((key) => [
    1,
    { [key]: NaN },
    [NaN, NaN],
  ]),
  ...[{ gammaD: -1 }, { gamma0: -1 }, { gamma2: -1 }, { gamma2: 1 }, { eta: 2 }].map((change) => [
    1,
    change,
    [NaN, NaN],
  ]),
])('at %d with %o it is %o', (detuning, change, expected) => {
  for (const { re, im } of bothPaths(detuning, { ...LINE, ...change }))
    expect([re + 0, im + 0]).toEqual(expected);
});

test('the end of the range is inside it, however it rounds', () => {
  const gamma0 = Array.from({ length: 200 }, (_, i) => 0.01 * (i + 1));
  const { re } = hartmannTran(0.1, { gammaD: 1, gamma0, gamma2: gamma0.map((g) => g / 1.5) });
  expect(re.every((value) => value > 0)).toBe(true);
});

test('writes to out, and keeps single precision', () => {
  const out = { re: new Float32Array(2), im: new Float32Array(2) };
  expect(hartmannTran(Float32Array.of(0, 1), LINE, { out })).toBe(out);
  expect(out.im[1]).toBe(Math.fround(hartmannTran(1, LINE).im));
});

test.each([
  [undefined, /line to be an object/],
  [{ gammaD: 1 }, /line\.gamma0/],
  [{ ...LINE, nuVc: 1 }, /nuVc/],
  [{ ...LINE, nuVC: { re: 1 } }, /line\.nuVC\.im/],
  [{ ...LINE, eta: [0, 0, 0] }, /line\.eta to be of length 2, like detuning/],
])('refuses the line %o', (line, message) => {
  expect(() => hartmannTran([0, 1], line)).toThrow(message);
});
