import { chainGreen, gratingGreen, latticeGreen } from 'faddeeva/green';
import { describe, expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';
import {
  errorOf,
  fieldAt,
  GEOMETRIES,
  pointsOf,
  referenceCases,
  unlessRefused,
} from '../support/green';
import { fc } from '../support';

const RUNS = Number(process.env.RUNS ?? 25);
const seeds = fc.noBias(fc.nat());

function drawArray(kind, r) {
  const period = r.decades(-3, 3);
  const size =
    r.pick([r.decades(-3, 0), r.uniform(1, 10), r.uniform(1, kind === 'lattice' ? 25 : 150)]) /
    period;
  const k = { re: size, im: size * r.pick([0, 0, r.decades(-4, 0)]) };
  const bloch = () => r.pick([0, r.uniform(-20, 20) / period, r.uniform(-1, 1) * size]);
  if (kind !== 'lattice') return { period, options: { k, period, bloch: bloch() } };
  const [turn, height, shear] = [
    r.uniform(0, 7),
    r.pick([1, r.uniform(0.8, 2), r.uniform(2, 8)]),
    r.pick([0, r.uniform(-4, 4)]),
  ];
  const turned = (x, y) => [
    period * (x * Math.cos(turn) - y * Math.sin(turn)),
    period * (x * Math.sin(turn) + y * Math.cos(turn)),
  ];
  return {
    period,
    options: { k, a1: turned(1, 0), a2: turned(shear, height), bloch: [bloch(), bloch()] },
  };
}

function drawPoint(kind, period, r) {
  const along = () => period * r.pick([r.uniform(-0.5, 0.5), r.uniform(-30, 30)]);
  const away = () =>
    period * r.signed(r.pick([0, r.decades(-6, 0), r.uniform(0, 1), r.uniform(0, 3)]));
  return {
    grating: [along(), away()],
    chain: [away(), away(), along()],
    lattice: [along(), along(), away()],
  }[kind];
}

describe.each(Object.keys(GEOMETRIES))('the %s', (kind) => {
  const { make, axes, methods } = GEOMETRIES[kind];
  const cases = referenceCases(kind);
  const at = (green, row, options) =>
    fieldAt(green.evaluate(pointsOf(axes, [row]), { gradient: true, ...options }), 0);

  test.each(cases)(
    'keeps 1e-12 on the reference case %# ($group)',
    ({ options, points, regularAtOrigin }) => {
      const green = make(options);
      const result = green.evaluate(
        pointsOf(
          axes,
          points.map(({ r }) => r),
        ),
        { gradient: true },
      );
      points.forEach((point, i) =>
        expect(errorOf(fieldAt(result, i), point, options.k)).toBeLessThan(1e-12),
      );
      const single = green.evaluate(
        Object.fromEntries(axes.map((axis, k) => [axis, points[0].r[k]])),
        { gradient: true },
      );
      expect(errorOf(fieldAt(single), points[0], options.k)).toBeLessThan(1e-12);
      if (!regularAtOrigin) return;
      const { value } = at(green, [0, 0, 0], { regular: true });
      expect(
        errorOf({ value, gradient: [] }, { value: regularAtOrigin, gradient: [] }, options.k),
      ).toBeLessThan(1e-12);
    },
  );

  test.each([1e-3, 1e-6, 1e-9])('keeps a tolerance of %d', (tolerance) => {
    for (const { options, points } of cases.filter(({ group }) => group !== 'high-frequency')) {
      const green = make({ ...options, tolerance });
      for (const point of points)
        expect(errorOf(at(green, point.r), point, options.k)).toBeLessThan(tolerance);
    }
  });

  test.each(methods)('by the %s method is right, or refuses', (method) => {
    let served = 0;
    for (const { options, points } of [3, 5, 10, 13].map((index) => cases[index])) {
      const green = make({ ...options, method });
      for (const point of points) {
        const field = unlessRefused(() => at(green, point.r));
        if (field) expect(errorOf(field, point, options.k), `${served++}`).toBeLessThan(1e-12);
      }
    }
    expect(served).toBeGreaterThan(5);
  });

  test('has methods that agree on random arrays, whole or regular', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const r = new Random(seed);
        const { period, options } = drawArray(kind, r);
        const row = drawPoint(kind, period, r);
        const [whole, regular] = [false, true].map((flag) =>
          at(make(options), row, { regular: flag }),
        );
        const affordable = (method) => method !== 'windowed' || options.k.im * period > 0.3;
        for (const method of methods.filter(affordable)) {
          if (
            method === 'spectral' &&
            Math.abs(row[kind === 'chain' ? 0 : row.length - 1]) < period / 10
          )
            continue;
          const green = make({ ...options, method });
          const fields = unlessRefused(() =>
            [false, true].map((flag) => at(green, row, { regular: flag })),
          );
          if (!fields) continue;
          expect(errorOf(fields[0], whole, options.k), method).toBeLessThan(1e-12);
          const errors = [whole, regular].map((scale) =>
            errorOf(fields[1], regular, options.k, scale),
          );
          expect(Math.min(...errors), method).toBeLessThan(1e-12);
        }
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  // Dyadic numbers, so that the shifted points are exact.
  const options =
    kind === 'lattice'
      ? { k: 7, a1: [1, 0], a2: [2.25, 1], bloch: [9, -2] }
      : { k: 7, period: 1, bloch: 9 };
  const green = make(options);
  const dyadic = fc.integer({ min: 40, max: 216 }).map((n) => n / 256);
  const rows = fc.array(dyadic, { minLength: axes.length, maxLength: axes.length });

  test('is quasi-periodic', () => {
    const along = kind === 'chain' ? 2 : 0;
    fc.assert(
      fc.property(rows, fc.integer({ min: -1e9, max: 1e9 }), (row, cells) => {
        const turn = ([re, im]) => [
          re * Math.cos(9 * cells) - im * Math.sin(9 * cells),
          re * Math.sin(9 * cells) + im * Math.cos(9 * cells),
        ];
        const { value, gradient } = at(green, row);
        return (
          errorOf(
            at(green, row.with(along, row[along] + cells)),
            { value: turn(value), gradient: gradient.map(turn) },
            7,
          ) < 1e-12
        );
      }),
    );
  });

  test('solves the Helmholtz equation', () => {
    const step = 2 ** -16;
    fc.assert(
      fc.property(rows, (row) => {
        const { value, gradient } = at(green, row);
        const bend = (k, part) =>
          (at(green, row.with(k, row[k] + step)).gradient[k][part] -
            at(green, row.with(k, row[k] - step)).gradient[k][part]) /
          (2 * step);
        const residual = value.map((own, part) =>
          axes.reduce((sum, _, k) => sum + bend(k, part), 49 * own),
        );
        return (
          Math.hypot(...residual) <
          1e-6 * (49 * Math.hypot(...value) + 7 * Math.hypot(...gradient.flat()))
        );
      }),
      { numRuns: 10 },
    );
  });

  test('from a table keeps its tolerance, inside the extent and beyond', () => {
    const r = new Random(8);
    const slow = kind === 'lattice' && process.env.FADDEEVA_BACKEND === 'typescript';
    for (const tolerance of slow
      ? [1e-2]
      : kind === 'lattice'
        ? [1e-2, 1e-5]
        : [1e-2, 1e-5, 1e-10, 1e-12]) {
      const table = green.tabulate({ extent: slow ? 0.05 : 0.3, tolerance });
      const list = Array.from({ length: slow ? 300 : 2000 }, () => drawPoint(kind, 1, r));
      for (const regular of [false, true]) {
        const [actual, exact] = [table, green].map((each) =>
          each.evaluate(pointsOf(axes, list), { gradient: true, regular }),
        );
        const errors = list.map((_, i) => errorOf(fieldAt(actual, i), fieldAt(exact, i), 7));
        expect(Math.max(...errors)).toBeLessThan(tolerance);
      }
    }
  });
});

test('the grating gives Tables 3.10 and 3.13 of Alshehri (2023), which print −G', () => {
  const at = (k) =>
    gratingGreen({ k, period: 4, bloch: k / Math.SQRT2 }).evaluate({ x: 0.04, y: 0 }).value;
  expect(at(0.5)).toEqual({
    re: expect.closeTo(0.459529879477374, 14),
    im: expect.closeTo(0.350913086938217, 14),
  });
  expect(at(2.5)).toEqual({
    re: expect.closeTo(0.3538172307, 9),
    im: expect.closeTo(0.1769332383, 9),
  });
});

test('a lattice of far-apart evanescent rows is the sum of its chains', () => {
  const [x, y, z] = [0.2, 7.5, 0.1];
  const chain = chainGreen({ k: 1, period: 1, bloch: 3 });
  const terms = [-1, 0, 1, 2].map((row) => chain.evaluate({ x: y - 16 * row, y: z, z: x }).value);
  const { value } = latticeGreen({ k: 1, a1: [1, 0], a2: [0, 16], bloch: [3, 0] }).evaluate({
    x,
    y,
    z,
  });
  const sum = ['re', 'im'].map((part) => terms.reduce((total, term) => total + term[part], 0));
  expect(Math.hypot(value.re - sum[0], value.im - sum[1])).toBeLessThan(1e-12 * Math.hypot(...sum));
});

test('the windowed sum converges as its window widens', () => {
  const { options, points } = referenceCases('lattice')[5];
  const errors = [0.9, 1e-3, 1e-6, 1e-9].map((tolerance) => {
    const result = latticeGreen({ ...options, method: 'windowed', tolerance }).evaluate(
      pointsOf(['x', 'y', 'z'], [points[0].r]),
      { gradient: true },
    );
    return errorOf(fieldAt(result, 0), points[0], options.k);
  });
  errors.slice(1).forEach((error, k) => expect(error).toBeLessThan(errors[k] / 100));
});

test('the integral keeps a loose tolerance where every order has decayed', () => {
  const at = (options) =>
    fieldAt(
      gratingGreen({ k: 0.411, period: 1, bloch: Math.PI, ...options }).evaluate(
        { x: -0.186, y: 7.5 },
        { gradient: true },
      ),
    );
  expect(
    errorOf(at({ method: 'integral', tolerance: 1e-3 }), at({ method: 'spectral' }), 0.411),
  ).toBeLessThan(1e-3);
});
