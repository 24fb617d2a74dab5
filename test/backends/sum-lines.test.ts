import { voigt } from 'faddeeva';
import { sumLines, sumLinesAsync } from 'faddeeva/spectrum';
import { describe, expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';
import { EPSILON, expectMisuse, fc } from '../support';

/** Line by line with `voigt`, which is checked against Arb, and with compensated sums. */
function reference(grid, { center, area, sigma, gamma }, wing = Infinity) {
  const sum = new Float64Array(grid.length);
  const lost = new Float64Array(grid.length);
  center.forEach((middle, k) => {
    const xs = grid.map((x) => x - middle);
    voigt(xs, sigma[k], gamma[k]).forEach((value, i) => {
      const term = Math.abs(xs[i]) > wing ? 0 : area[k] * value;
      const next = sum[i] + term;
      lost[i] += Math.min(sum[i], term) - (next - Math.max(sum[i], term));
      sum[i] = next;
    });
  });
  return sum.map((value, i) => value + lost[i]);
}

function worstError(actual, expected) {
  const error = (value, i) => Math.abs(actual[i] - value) / Math.max(value, 1e-300);
  return expected.reduce((worst, value, i) => Math.max(worst, error(value, i)), 0);
}

function drawProblem(seed, lineCount, points) {
  const r = new Random(seed);
  const [start, span] = [r.pick([0, -1, 2000, 1e6]), r.decades(-1, 3)];
  const place = r.pick([
    (t) => t,
    (t) => t ** 6,
    () => r.uniform(0, 1),
    (t) => Math.round(t * 50) / 50,
  ]);
  const grid = Float64Array.from(
    { length: points },
    (_, i) => start + span * place(i / points),
  ).sort();
  const width = span * r.decades(-5, -0.5);
  const ratio = r.pick([
    () => 0,
    () => r.decades(-30, -3),
    () => r.decades(-3, 2),
    () => r.decades(-12, 4),
  ]);
  const column = (draw) => Float64Array.from({ length: lineCount }, draw);
  const sigma = column(() => width * r.decades(-0.5, 0.5));
  const lines = {
    center: column(() => start + span * r.uniform(-0.2, 1.2)),
    area: column(() => r.decades(-9, 0)),
    gamma: sigma.map((value) => value * ratio()),
    sigma,
  };
  if (r.uniform(0, 1) < 0.1) [lines.sigma, lines.gamma] = [column(() => 0), sigma];
  return {
    grid: r.pick([grid, grid.toReversed()]),
    lines,
    wing: r.pick([undefined, undefined, span * r.decades(-3, 0)]),
  };
}

const problems = fc
  .tuple(fc.noBias(fc.nat()), fc.constantFrom(1, 1, 2, 20))
  .map(([seed, count]) => drawProblem(seed, count, 3000));
const RUNS = Number(process.env.RUNS ?? 40);

test('the direct sum keeps the bound of voigt', () => {
  fc.assert(
    fc.property(problems, ({ grid, lines, wing }) => {
      expect(
        worstError(sumLines(grid, lines, { wing }), reference(grid, lines, wing)),
      ).toBeLessThan(8 * EPSILON);
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
});

test.each([1e-2, 1e-4, 1e-6, 1e-9, 1e-12, 1e-13, 1e-14])(
  'a tolerance of %d holds at every point',
  (tolerance) => {
    fc.assert(
      fc.property(problems, ({ grid, lines, wing }) => {
        expect(
          worstError(sumLines(grid, lines, { wing, tolerance }), reference(grid, lines, wing)),
        ).toBeLessThan(tolerance);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  },
);

test.each([1e-3, 1e-6, 1e-10, 1e-13])(
  '%d holds where lines are merged in clusters',
  (tolerance) => {
    const crowds = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(96, 500, 2500, 7000));
    fc.assert(
      fc.property(crowds, ([seed, count]) => {
        const { grid, lines, wing } = drawProblem(seed, count, 150);
        // One line far above the rest is judged by its own wings, wherever it lies in its cluster.
        if (seed % 2 === 0) lines.area[seed % count] = 1e30;
        const expected = reference(grid, lines, wing);
        expect(worstError(sumLines(grid, lines, { wing, tolerance }), expected)).toBeLessThan(
          tolerance,
        );
      }),
      { numRuns: RUNS / 2, endOnFailure: true },
    );
  },
);

test.each([
  { center: NaN },
  { area: NaN },
  { sigma: -1 },
  { center: Infinity },
  { gamma: Infinity },
  { area: 1e300 },
  { center: 1e200 },
  { sigma: 0, gamma: 0 },
])('a line with %o among many does what it does in a direct sum', (odd) => {
  const r = new Random(9);
  const lines = {
    center: r.array(999, 0, 9),
    area: r.array(999, 1, 2),
    sigma: r.array(999, 0.01, 0.02),
    gamma: r.array(999, 0.01, 0.1),
  };
  for (const field in odd) lines[field][500] = odd[field];
  const grid = r.array(200, 0, 9).sort();
  for (const wing of [undefined, 2]) {
    const [merged, direct] = [1e-6, undefined].map((tolerance) =>
      sumLines(grid, lines, { wing, tolerance }),
    );
    const agree = (value, i) =>
      Object.is(value, direct[i]) || Math.abs(value / direct[i] - 1) < 1e-6;
    expect(merged.every(agree)).toBe(true);
  }
});

test('wings near underflow keep the tolerance', () => {
  const center = Float64Array.from({ length: 200 }, (_, k) => k * 5e-23);
  const [grid, lines] = [[5e-20, 6e-20], { center, area: 1e-290, sigma: 0, gamma: 1e-50 }];
  expect(
    worstError(sumLines(grid, lines, { tolerance: 1e-9 }), sumLines(grid, lines)),
  ).toBeLessThan(1e-9);
});

describe.each([undefined, 1e-6])('at the tolerance %s', (tolerance) => {
  const { grid, lines } = drawProblem(7, 300, 20_011);

  test('the bits depend on neither the threads nor the pieces', async () => {
    const alone = sumLines(grid, lines, { tolerance, threads: 1 });
    const fractions = [];
    expect(sumLines(grid, lines, { tolerance })).toEqual(alone);
    expect(
      await sumLinesAsync(grid, lines, { tolerance, onProgress: (done) => fractions.push(done) }),
    ).toEqual(alone);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test('out may be the grid', () => {
    const out = grid.slice();
    expect(sumLines(out, lines, { tolerance, out })).toBe(out);
    expect(out).toEqual(sumLines(grid, lines, { tolerance }));
  });

  test('empty, single and degenerate inputs', () => {
    const line = { center: 1, area: 2, sigma: 0, gamma: 0 };
    const sum = (points, change, wing) => [
      ...sumLines(points, { ...line, ...change }, { tolerance, wing }),
    ];
    expect(sum([], {})).toEqual([]);
    expect(sum([0, 1], { center: [] })).toEqual([0, 0]);
    expect(sum([0, 1, 2], {})).toEqual([0, Infinity, 0]);
    expect(sum([1], { gamma: 1 })).toEqual([2 / Math.PI]);
    expect(sum([0, 1], { sigma: Infinity })).toEqual([0, 0]);
    expect(sum([0, 1], { center: Infinity, gamma: 1 })).toEqual([0, 0]);
    expect(sum([0, 9], { sigma: -1 })).toEqual([NaN, NaN]);
    expect(sum([0, 9], { center: NaN, gamma: 1 })).toEqual([NaN, NaN]);
    expect(sum([0, 9], { gamma: -1 }, 2)).toEqual([NaN, 0]);
  });
});

test('an abort leaves out untouched', async () => {
  const controller = new AbortController();
  const { grid, lines } = drawProblem(1, 2000, 50_000);
  const out = new Float64Array(grid.length);
  const call = sumLinesAsync(
    grid,
    { ...lines, gamma: 1 },
    { out, signal: controller.signal, onProgress: () => controller.abort() },
  );
  await expect(call).rejects.toMatchObject({ name: 'AbortError' });
  expect(out.some(Boolean)).toBe(false);
});

const line = { center: 1, area: 1, sigma: 1, gamma: 1 };
test.each([
  [() => sumLines(1, line), TypeError, /grid to be/],
  [() => sumLines([1], [line]), TypeError, /lines to be an object/],
  [() => sumLines([1], { center: [1] }), TypeError, /lines\.area/],
  [
    () => sumLines([1], { ...line, area: [1], gamma: [1, 2] }),
    RangeError,
    /lines\.gamma to be of length 1/,
  ],
  [() => sumLines([1, 3, 2], line), RangeError, /ascending or descending.*index 2/],
  [() => sumLines([1, NaN], line), RangeError, /grid\[1\] to be finite/],
  [() => sumLines([1], line, { wing: -1 }), RangeError, /wing/],
  [() => sumLines([1], line, { signal: 1 }), TypeError, /each key/],
  [
    () => sumLines(new Float64Array(2e6), { ...line, center: new Float64Array(1e6) }),
    RangeError,
    /give a tolerance/,
  ],
])('%s is refused', (call, type, message) =>
  expectMisuse(call, type, expect.stringMatching(/^ERR_/), message),
);

test('a width of −0 is a width of 0', () => {
  const grid = Float64Array.from({ length: 200 }, (_, i) => i / 10);
  const sum = (gamma) =>
    sumLines(grid, { center: 5, area: 1, sigma: 1, gamma }, { tolerance: 1e-6 });
  expect(sum(-0)).toEqual(sum(0));
});

test('Gaussians too fine to interpolate count against the limit', () => {
  const grid = new Float64Array(1e6).map((_, i) => i / 1e6);
  const lines = { center: new Float64Array(2e5), area: 1, sigma: 10, gamma: 0 };
  expect(() => sumLines(grid, lines, { tolerance: 1e-13 })).toThrow(/loosen the tolerance/);
});

test.each([sumLines, sumLinesAsync])('a repeated point is summed once (%#)', async (sum) => {
  // As a product of lines and points, this would be refused as too large.
  const tolerance = 1e-6;
  const center = Float64Array.from({ length: 1.1e6 }, (_, k) => k / 1e6);
  const lines = { center, area: 1, sigma: 0.01, gamma: 0.02 };
  const values = await sum(new Float64Array(1e6).fill(0.5), lines, { tolerance });
  expect([...new Set(values)]).toEqual([...sumLines([0.5], lines, { tolerance })]);

  const one = { ...lines, center: 0 };
  const [a, b, c] = sumLines([3, 2, 1], one, { tolerance });
  const grid = Float64Array.of(3, 3, 2, 1, 1, 1);
  expect([...(await sum(grid, one, { out: grid, tolerance }))]).toEqual([a, a, b, c, c, c]);
});
