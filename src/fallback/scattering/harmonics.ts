// Real spherical harmonics, as in native/scattering/harmonics.hpp.
import type { Routine } from '../../kernels';
import { SCATTERING } from '../../kernels/units';
import { HARMONIC_SHAPE, RECURRENCE, stepAt } from '../../kernels/harmonics';
import { planesOf } from '../../kernels/planes';

export const harmonicTable: Routine = {
  name: 'harmonicTable',
  unit: SCATTERING,
  writes: [3],
  run([shape, steps, directions, out], begin, end) {
    const { degree, count } = HARMONIC_SHAPE.read(shape);
    const [x, y, z] = planesOf(directions, 3);
    for (let m = begin; m < end; m++) {
      for (let i = 0; i < count; i++) {
        let re = steps[stepAt(0, 0) + RECURRENCE.at.a];
        let im = 0;
        for (let k = 1; k <= m; k++) {
          const a = steps[stepAt(k, k) + RECURRENCE.at.a];
          const held = re;
          re = a * (held * x[i] - im * y[i]);
          im = a * (held * y[i] + im * x[i]);
        }
        out[m * m * count + i] = im;
        out[(m * m + 2 * m) * count + i] = re;
      }
      for (const order of new Set([m, -m])) {
        for (let l = m + 1; l <= degree; l++) {
          const a = steps[stepAt(l, m) + RECURRENCE.at.a];
          const b = steps[stepAt(l, m) + RECURRENCE.at.b];
          const row = (l * l + l + order) * count;
          const newer = row - 2 * l * count;
          // At the first step b is 0, and any row that is written will do.
          const older = l > m + 1 ? newer - 2 * (l - 1) * count : newer;
          for (let i = 0; i < count; i++)
            out[row + i] = a * z[i] * out[newer + i] - b * out[older + i];
        }
      }
    }
  },
};

export function seriesAt(
  degree: number,
  steps: Float64Array,
  coefficients: Float64Array,
  x: number,
  y: number,
  z: number,
): number {
  let re = 1;
  let im = 0;
  let sum = 0;
  for (let m = 0; m <= degree; m++) {
    const factor = steps[stepAt(m, m) + RECURRENCE.at.a];
    re *= factor;
    im *= factor;
    let newer = 1;
    let older = 0;
    for (let l = m; ; l++) {
      sum += newer * (coefficients[l * l + l + m] * re + coefficients[l * l + l - m] * im);
      if (l === degree) break;
      const step = stepAt(l + 1, m);
      const next =
        steps[step + RECURRENCE.at.a] * z * newer - steps[step + RECURRENCE.at.b] * older;
      older = newer;
      newer = next;
    }
    const held = re;
    re = held * x - im * y;
    im = held * y + im * x;
  }
  return sum;
}

export const harmonicSeries: Routine = {
  name: 'harmonicSeries',
  unit: SCATTERING,
  writes: [4],
  run([shape, steps, directions, coefficients, out], begin, end) {
    const { degree } = HARMONIC_SHAPE.read(shape);
    const [x, y, z] = planesOf(directions, 3);
    for (let i = begin; i < end; i++)
      out[i] = seriesAt(degree, steps, coefficients, x[i], y[i], z[i]);
  },
};
