import { voigt, wofz } from 'faddeeva';
import { describe, expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';
import { worstRelativeError } from '../support';

const xs = new Random(5).array(200_000, -18, 18);
xs.set([0, -0, 1e-300, 16, -16, 1e300, Infinity]);

// The reference is the general kernel at full precision, which is checked against Arb.
describe.each([1e-3, 1e-6, 1e-8])('along x at a tolerance of %d', (tolerance) => {
  test.each([0, 1e-40, 1e-5, 0.03, 1, 15])('each part of w keeps it at y = %d', (im) => {
    const [cheap, full] = [{ tolerance }, {}].map((options) => wofz({ re: xs, im }, options));
    expect(worstRelativeError(cheap.re, full.re)).toBeLessThan(tolerance);
    expect(worstRelativeError(cheap.im, full.im)).toBeLessThan(tolerance);
  });

  test.each([
    [1, 0],
    [0.8, 1e-9],
    [1.2, 0.5],
    [1e3, 1e4],
  ])('voigt keeps it at σ = %d, γ = %d', (sigma, gamma) => {
    expect(
      worstRelativeError(voigt(xs, sigma, gamma, { tolerance }), voigt(xs, sigma, gamma)),
    ).toBeLessThan(tolerance);
  });
});

test('a long call takes the table, and a NaN spoils no neighbour', () => {
  const re = xs.with(100, NaN);
  const constant = wofz({ re, im: 1 }, { tolerance: 1e-6 });
  const general = wofz({ re, im: re.map(() => 1) }, { tolerance: 1e-6 });
  expect(constant.re.filter((value, i) => value !== general.re[i]).length).toBeGreaterThan(
    xs.length / 2,
  );
  expect(constant.re.filter(Number.isNaN)).toHaveLength(1);
  expect([...constant.im.subarray(0, 2)]).toEqual([0, -0]);
});
