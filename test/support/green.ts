import { readFileSync } from 'node:fs';

import { chainGreen, gratingGreen, latticeGreen } from 'faddeeva/green';

export const GEOMETRIES = {
  grating: { make: gratingGreen, axes: ['x', 'y'], methods: ['spectral', 'ewald', 'integral'] },
  chain: { make: chainGreen, axes: ['x', 'y', 'z'], methods: ['spectral', 'ewald', 'integral'] },
  lattice: {
    make: latticeGreen,
    axes: ['x', 'y', 'z'],
    methods: ['spectral', 'ewald', 'windowed'],
  },
};

/** Values in multiple precision, from two independent methods that agree to 1e-22. */
export function referenceCases(kind) {
  return JSON.parse(readFileSync(`test/data/${kind}.json`, 'utf8')).map(
    ({ group, points, regularAtOrigin, k, ...array }) => ({
      group,
      points,
      regularAtOrigin,
      options: { ...array, k: { re: k[0], im: k[1] } },
    }),
  );
}

export function pointsOf(axes, rows) {
  return Object.fromEntries(
    axes.map((axis, k) => [axis, Float64Array.from(rows, (row) => row[k])]),
  );
}

/** The ith point of a result, or its only one, in the form of the references. */
export function fieldAt(result, i) {
  const [value, ...gradient] = Object.values(result).map(({ re, im }) =>
    i === undefined ? [re, im] : [re[i], im[i]],
  );
  return { value, gradient };
}

/** The larger of the value's error over |G| and the gradient's over max(|∇G|, |kG|). */
export function errorOf(actual, expected, k, scale = expected) {
  const miss = (a, b) => Math.hypot(...a.flat().map((part, i) => part - b.flat()[i]));
  const size = Math.max(1e-290, Math.hypot(...scale.value));
  const steepness = Math.max(
    Math.hypot(...scale.gradient.flat()),
    size * Math.hypot(k.re ?? k, k.im ?? 0),
  );
  const error = Math.max(
    miss(actual.value, expected.value) / size,
    miss(actual.gradient, expected.gradient) / steepness,
  );
  return Number.isNaN(error) ? Infinity : error;
}

/** The result, or nothing if the method says that it cannot give one. */
export function unlessRefused(evaluate) {
  try {
    return evaluate();
  } catch (error) {
    if (!/^ERR_GREEN_(METHOD|TOO_LARGE)$/.test(error.code)) throw error;
  }
}
