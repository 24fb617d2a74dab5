// Differences of points and the free-space Green's function, as in native/scattering/pairs.hpp.
import type { Routine } from '../../kernels';
import { SCATTERING } from '../../kernels/units';
import { COMPLEX } from '../../kernels/layout';
import { DIFFERENCE_SHAPE } from '../../kernels/pairs';
import { planesOf } from '../../kernels/planes';

export const pairDifferences: Routine = {
  name: 'pairDifferences',
  unit: SCATTERING,
  writes: [3],
  run([shape, rowPoints, columnPoints, differences], begin, end) {
    const { firstRow, firstColumn, columns, sign } = DIFFERENCE_SHAPE.read(shape);
    const [ofRows, ofColumns] = [planesOf(rowPoints, 3), planesOf(columnPoints, 3)];
    planesOf(differences, 3).forEach((out, axis) => {
      const others = ofColumns[axis].subarray(firstColumn);
      for (let i = begin; i < end; i++) {
        const own = ofRows[axis][firstRow + i];
        for (let j = 0; j < columns; j++) out[i * columns + j] = sign * (own - others[j]);
      }
    });
  },
};

const SCALE = 1 / (4 * Math.PI);

export const freeSpaceGreen: Routine = {
  name: 'freeSpaceGreen',
  unit: SCATTERING,
  writes: [2],
  run([k, differences, values], begin, end) {
    const { re: kRe, im: kIm } = COMPLEX.read(k);
    const d = planesOf(differences, 3);
    const out = planesOf(values, 8);
    for (let i = begin; i < end; i++) {
      const distance = Math.sqrt(d[0][i] ** 2 + d[1][i] ** 2 + d[2][i] ** 2);
      const inverse = distance > 0 ? 1 / distance : 0;
      const size = SCALE * inverse * (kIm === 0 ? 1 : Math.exp(-kIm * distance));
      const re = size * Math.cos(kRe * distance);
      const im = size * Math.sin(kRe * distance);
      const slopeRe = -inverse * (re * (kIm + inverse) + im * kRe);
      const slopeIm = inverse * (re * kRe - im * (kIm + inverse));
      out[0][i] = distance > 0 ? re : -kIm * SCALE;
      out[1][i] = distance > 0 ? im : kRe * SCALE;
      for (let axis = 0; axis < 3; axis++) {
        out[2 + 2 * axis][i] = d[axis][i] * slopeRe;
        out[3 + 2 * axis][i] = d[axis][i] * slopeIm;
      }
    }
  },
};
