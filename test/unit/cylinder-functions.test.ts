// The special functions inside the Green's functions, against mpmath.
import { readFileSync } from 'node:fs';

import loadBuild from 'node-gyp-build';
import { expect, test } from 'vitest';

import { firstExponentialIntegral } from '../../src/fallback/green/ewald';
import { windowed } from '../../src/fallback/green/images';
import { periodic } from '../../src/fallback/green/periodic';
import { lineGeometry } from '../../src/green/geometry';
import { Writer } from '../../src/green/layout';
import { exponentialIntegral } from '../../src/green/methods/exponential-integral';

const { bessel, complexIntegral, realIntegral } = JSON.parse(
  readFileSync('test/data/cylinder.json', 'utf8'),
);
const error = ([re, im], exact) => Math.hypot(re - exact[0], im - exact[1]) / Math.hypot(...exact);

const evaluators = loadBuild('.').targets.map(({ name, elementwise }) => [
  name,
  (plan) => {
    const outputs = Array.from({ length: 8 }, () => new Float64Array(1));
    elementwise.windowedGradient(0, 1, 0, plan, 0, 0, 1, 0, ...outputs);
    return outputs.map(([part]) => part);
  },
]);

test.each([...evaluators, ['typescript', (plan) => periodic(windowed, plan, [0, 0, 1, 0], true)]])(
  'K₀ and K₁, and so the Hankel functions, on %s',
  (_, evaluate) => {
    for (const [[re, im], k0, k1] of bessel) {
      // One source of the rate κ = −ik gives K₀(κ)/2π at the distance 1, and the slope −κK₁(κ)/2π.
      const geometry = lineGeometry('grating', { re: -im, im: re }, 10, 0);
      const plan = new Writer(geometry);
      Array.from(plan.sources(geometry, 1));
      const parts = evaluate(plan.finish()).map((part) => 2 * Math.PI * part);
      expect(error(parts, k0)).toBeLessThan(1e-14);
      expect(
        error(parts.slice(6), [im * k1[1] - re * k1[0], -im * k1[0] - re * k1[1]]),
      ).toBeLessThan(1e-14);
    }
  },
);

test('Eₙ of a complex argument', () => {
  for (const [n, [re, im], exact] of complexIntegral) {
    const value = exponentialIntegral(n, { re, im });
    expect(error([value.re, value.im], exact), `${n} ${re} ${im}`).toBeLessThan(2e-14);
  }
});

test('E₁ of a real square', () => {
  for (const [t, exact] of realIntegral)
    expect(Math.abs(firstExponentialIntegral(t) / exact - 1)).toBeLessThan(1e-14);
});
