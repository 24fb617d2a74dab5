// A tolerance with a constant Im z or constant widths. The reference is the general kernel at full
// precision, which is checked against Arb.
import { voigt, wofz } from 'faddeeva';
import * as promised from 'faddeeva/promises';
import { describe, expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';
import { fc, worstRelativeError } from '../support';

const xs = new Random(5).array(200_000, -18, 18);
xs.set([0, -0, 1e-300, 16, -16, 1e300, Infinity]);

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

test.each([
  [Float64Array, 1e-6, 100],
  [Float64Array, 3e-10, 100],
  [Float64Array, 1e-13, 100],
  [Float32Array, 1e-6, 10],
  [Float32Array, 2 ** -23, 10],
])('%o keeps %d at any widths, at both ends of an octave too', (Type, tolerance, decades) => {
  const smallest = Type === Float32Array ? 2 ** -126 : 2 ** -1022;
  const worst = (actual, exact) =>
    exact.reduce(
      (most, value, i) =>
        Math.max(most, Math.abs(actual[i] - value) / Math.max(Math.abs(value), smallest)),
      0,
    );
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const r = new Random(seed);
      const im = r.beside(
        2 ** r.pick([r.uniform(-32, 11), r.uniform(-4, 2), Math.round(r.uniform(-5, 3))]),
      );
      const sigma = r.decades(-decades, decades);
      const gamma = im * sigma * Math.SQRT2;
      const re = Type.from({ length: 500 }, (_, i) =>
        i % 4 ? r.uniform(-8, 8) * (1 + im) : r.signed(r.decades(-2 * decades, 2 * decades)),
      );
      const x = re.map((value) => value * sigma);
      const [w, exact] = [wofz({ re, im }, { tolerance }), wofz({ re: [...re], im })];
      const profile = voigt(x, sigma, gamma, { tolerance });
      expect(worst(profile, voigt([...x], sigma, gamma))).toBeLessThan(tolerance);
      expect(Math.max(worst(w.re, exact.re), worst(w.im, exact.im))).toBeLessThan(tolerance);
    }),
    { endOnFailure: true },
  );
});

test('floats keep the tolerance where their rounding is worst', () => {
  const x = new Float32Array(256).fill(2.352053165435791);
  const [value] = voigt(x, 1.2647, 0.22942, { tolerance: 1e-6 });
  expect(Math.abs(value / voigt(x[0], 1.2647, 0.22942) - 1)).toBeLessThan(1e-6);
});

test('a long call takes the series, and a NaN spoils no neighbour', () => {
  const re = xs.with(100, NaN);
  const constant = wofz({ re, im: 1 }, { tolerance: 1e-6 });
  const general = wofz({ re, im: re.map(() => 1) }, { tolerance: 1e-6 });
  expect(constant.re.filter((value, i) => value !== general.re[i]).length).toBeGreaterThan(
    xs.length / 2,
  );
  expect(constant.re.filter(Number.isNaN)).toHaveLength(1);
  expect([...constant.im.subarray(0, 2)]).toEqual([0, -0]);
});

test.each([Float64Array, Float32Array])(
  'in %o, threads, promises and out change no bit',
  async (Type) => {
    const [x, tolerance] = [Type.from(xs), 1e-6];
    const expected = Buffer.from(voigt(x, 0.5, 0.3, { tolerance, threads: 1 }).buffer);
    const out = x.slice();
    const results = [
      voigt(x, 0.5, 0.3, { tolerance }),
      await promised.voigt(x, 0.5, 0.3, { tolerance }),
      voigt(out, 0.5, 0.3, { tolerance, out, threads: 1 }),
    ];
    expect(results.map(({ buffer }) => expected.equals(Buffer.from(buffer)))).toEqual([
      true,
      true,
      true,
    ]);
  },
);
