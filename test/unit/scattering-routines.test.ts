// The native scattering routines in isolation, on every SIMD target: against direct formulas, and
// with malformed arrays.
import loadBuild from 'node-gyp-build';
import { describe, expect, test } from 'vitest';

import { FIT_ROUTINES } from '../../src/contract/fit-routines';
import { SCATTERING_ROUTINES } from '../../src/contract/scattering-routines';
import { gaussRule } from '../../src/scattering/gauss';
import { Random } from '../../tools/harness/random';
import { fc } from '../support';

const DECLARATIONS = { ...SCATTERING_ROUTINES, ...FIT_ROUTINES };

describe.each(loadBuild(process.cwd()).targets)('$name', ({ routines }) => {
  const run = (name, count, ...arrays) => routines[name](1, 0, 0, count, 1, ...arrays);

  test('multiplies matrices of any shape', () => {
    const size = fc.integer({ min: 1, max: 200 });
    fc.assert(
      fc.property(size, size, size, (rows, columns, depth) => {
        const random = new Random(rows);
        const [a, b, c] = [rows * depth, depth * columns, rows * columns].map((count) =>
          random.array(count, -1, 1),
        );
        const before = c.slice();
        run(
          'matrixProduct',
          Math.ceil(rows / 192) * Math.ceil(columns / 96),
          Float64Array.of(rows, columns, depth, 1, rows, columns, columns, -2, 1),
          a,
          b,
          c,
        );
        const errors = before.map((value, at) => {
          for (let k = 0; k < depth; k++)
            value -= 2 * a[k * rows + Math.floor(at / columns)] * b[k * columns + (at % columns)];
          return Math.abs(value - c[at]);
        });
        expect(errors.every((error) => error < 1e-12)).toBe(true);
      }),
      { numRuns: 10 },
    );
  });

  test('integrates 1/R and R over a triangle as a fine quadrature rule does', () => {
    const corners = [
      [-0.4, -0.3, 0.1],
      [0.7, -0.2, -0.2],
      [-0.3, 0.5, 0.1],
    ];
    for (const x of [
      [0.1, 0, 0.4],
      [1, 0.8, -0.1],
      [-0.2, 0.1, -0.3],
    ]) {
      const moments = new Float64Array(28);
      run(
        'staticMoments',
        1,
        Float64Array.of(0, 0, 1, 1),
        Float64Array.from([x, x, x, ...corners].flat()),
        moments,
      );
      // The two-point Gauss rule on each of many panels, on the triangle as a collapsed square.
      const panels = 220;
      const nodes = Array.from(
        { length: 2 * panels },
        (_, i) => ((i >> 1) + 0.5 + ((i & 1) - 0.5) / Math.sqrt(3)) / panels,
      );
      const expected = new Float64Array(28);
      for (const s of nodes) {
        for (const t of nodes) {
          const y = x.map(
            (_, a) => (1 - s) * corners[0][a] + s * ((1 - t) * corners[1][a] + t * corners[2][a]),
          );
          const [r, weight] = [
            Math.hypot(x[0] - y[0], x[1] - y[1], x[2] - y[2]),
            (2 * s) / nodes.length ** 2,
          ];
          for (const [first, value, slope] of [
            [0, 1 / r, -1 / r ** 3],
            [14, r, 1 / r],
          ]) {
            expected[first] += weight * value;
            for (let a = 0; a < 3; a++) {
              expected[first + 1 + a] += weight * value * y[a];
              expected[first + 4 + a] += weight * slope * (x[a] - y[a]);
            }
          }
        }
      }
      expect(Math.max(...expected.map((value, i) => Math.abs(value - moments[i])))).toBeLessThan(
        1e-10,
      );
    }
  });

  test('computes spherical harmonics that satisfy the addition theorem', () => {
    const degree = 60;
    const rise = (l, m) => Math.sqrt((4 * l * l - 1) / (l * l - m * m));
    const steps = [Math.sqrt(1 / (4 * Math.PI)), 0];
    for (let l = 1; l <= degree; l++) {
      for (let m = 0; m < l; m++)
        steps.push(rise(l, m), l > m + 1 ? rise(l, m) / rise(l - 1, m) : 0);
      steps.push(Math.sqrt(l === 1 ? 3 : 1 + 0.5 / l), 0);
    }
    const table = new Float64Array((degree + 1) ** 2);
    run(
      'harmonicTable',
      degree + 1,
      Float64Array.of(degree, 1),
      Float64Array.from(steps),
      Float64Array.of(2 / 7, 3 / 7, 6 / 7),
      table,
    );
    for (let l = 0; l <= degree; l++) {
      expect(
        Math.abs(
          (4 * Math.PI * Math.hypot(...table.subarray(l * l, (l + 1) ** 2)) ** 2) / (2 * l + 1) - 1,
        ),
      ).toBeLessThan(1e-13);
    }
  });

  test('transforms RWG functions as Gauss quadrature does, for any wave and any triangle', () => {
    const random = new Random(29);
    const rule = gaussRule(48, 0, 1);
    for (let trial = 0; trial < 40; trial++) {
      // Whole coordinates and waves along the axes make the exponents at two corners coincide.
      const isAligned = trial % 2 === 0;
      const corners = [0, 1, 2].map(() =>
        [...random.array(3, 0, 1)].map((part) => (isAligned ? Math.round(part) : part)),
      );
      const [angle, size] = [isAligned ? 0 : trial, 40 * 2 ** -(trial % 20)];
      const [ux, uy, rate] = [Math.cos(angle), Math.sin(angle), 0.9 * size];
      const expected = new Float64Array(12);
      for (const [outer, inner] of rule.flatMap((a) => rule.map((b) => [a, b]))) {
        const shares = [1 - outer.at, outer.at * inner.at, outer.at * (1 - inner.at)];
        const point = [0, 1, 2].map((a) =>
          shares.reduce((sum, s, i) => sum + s * corners[i][a], 0),
        );
        const phase = size * (ux * point[0] + uy * point[1]);
        const weight = outer.at * outer.weight * inner.weight * Math.exp(-rate * point[2]);
        const [re, im] = [weight * Math.cos(phase), weight * Math.sin(phase)];
        corners.forEach((corner, j) => {
          const [x, y, z] = point.map((part, a) => part - corner[a]);
          const [across, up, along] = [ux * y - uy * x, z, (-rate / size) * (ux * x + uy * y)];
          [across * re, across * im, up * re - along * im, up * im + along * re].forEach(
            (term, row) => (expected[3 * row + j] += term),
          );
        });
      }
      const spectra = new Float64Array(12);
      run(
        'rwgSpectra',
        1,
        Float64Array.of(1, 3, Math.sqrt(3), 1 / size),
        Float64Array.of(ux, uy, size, rate),
        Float64Array.of(...corners.flat(), 0, 1, 2, 1, 1, 1),
        spectra,
      );
      expect(Math.max(...spectra.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(
        1e-11,
      );
    }
  });

  test.each([1, 2, 3, 4, 6, 27, 32, 72])(
    'computes FFTs of length %i that match the direct DFT',
    (length) => {
      const lines = 29;
      const angles = Array.from({ length }, (_, j) => (-2 * Math.PI * j) / length);
      const roots = Float64Array.from(
        angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]),
      );
      const apart = lines * length;
      for (const [cellStep, lineStep, sign] of [
        [1, length, 1],
        [lines, 1, -1],
      ]) {
        const before = new Random(length).array(2 * apart, -1, 1);
        const grid = before.slice();
        const shape = [length, cellStep, lines, lineStep, 1, 0, apart, sign > 0, sign < 0];
        run('transformLines', 2, Float64Array.from(shape), roots, grid, new Float64Array(1));
        let worst = 0;
        for (let line = 0; line < lines; line++) {
          for (let m = 0; m < length; m++) {
            const at = (j) => line * lineStep + j * cellStep;
            let [re, im] = [grid[at(m)], grid[apart + at(m)]];
            for (let j = 0; j < length; j++) {
              const angle = sign * angles[(j * m) % length];
              re -= before[at(j)] * Math.cos(angle) - before[apart + at(j)] * Math.sin(angle);
              im -= before[at(j)] * Math.sin(angle) + before[apart + at(j)] * Math.cos(angle);
            }
            worst = Math.max(worst, Math.hypot(re, im));
          }
        }
        expect(worst).toBeLessThan(1e-13);
      }
    },
  );

  test.each(Object.keys(DECLARATIONS))('%s writes nothing outside its arrays', (name) => {
    const count = Object.keys(DECLARATIONS[name]).length;
    const random = new Random(count);
    const guard = 64;
    for (let trial = 0; trial < 300; trial++) {
      const pool =
        trial % 2 ? [0, 1, 2, 3, 4, 8] : [1, 2, 3, 7, 30, -1, 0.5, NaN, Infinity, 2 ** 29, 2 ** 53];
      const memories = Array.from({ length: count }, () =>
        new Float64Array(random.pick([0, 3, 8, 12, 100, 700]) + 2 * guard).fill(-7),
      );
      const arrays = memories.map((memory) => memory.subarray(guard, -guard));
      for (const array of arrays) array.forEach((_, i) => (array[i] = random.pick(pool)));
      try {
        run(name, random.pick([1, 2, 5, 1000]), ...arrays);
      } catch (error) {
        expect(error).toBeInstanceOf(RangeError);
      }
      expect(
        memories.every((memory) =>
          [...memory.subarray(0, guard), ...memory.subarray(-guard)].every((value) => value === -7),
        ),
      ).toBe(true);
    }
  });
});
