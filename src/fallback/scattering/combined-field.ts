// The kernel of the combined-field equation, as in native/scattering/combined_field.hpp.
import type { Routine } from '../../kernels';
import { SCATTERING } from '../../kernels/units';
import { KERNEL_SHAPE, RING_SHAPE } from '../../kernels/pairs';
import { planesOf } from '../../kernels/planes';

export const ringDifferences: Routine = {
  name: 'ringDifferences',
  unit: SCATTERING,
  writes: [5],
  run([shape, directions, turns, radial, targets, differences], begin, end) {
    const { firstTarget: first, targets: count, radii } = RING_SHAPE.read(shape);
    const [a, b, c] = radii;
    const [sx, sy, sz] = planesOf(directions, 3);
    const [cosine, sine] = planesOf(turns, 2);
    const [x, y, z] = planesOf(targets, 3);
    const [dx, dy, dz] = planesOf(differences, 3);
    for (let i = begin; i < end; i++) {
      for (let j = 0, at = i * count; j < count; j++, at++) {
        dx[at] = x[first + j] - radial[at] * a * (sx[i] * cosine[j] - sy[i] * sine[j]);
        dy[at] = y[first + j] - radial[at] * b * (sx[i] * sine[j] + sy[i] * cosine[j]);
        dz[at] = z[first + j] - radial[at] * c * sz[i];
      }
    }
  },
};

export const combinedKernel: Routine = {
  name: 'combinedKernel',
  unit: SCATTERING,
  writes: [4],
  run([shape, weights, normals, couplings, values], begin, end) {
    const { firstTarget: first, targets: count } = KERNEL_SHAPE.read(shape);
    const [x, y, z] = planesOf(normals, 3);
    const [re, im, xRe, xIm, yRe, yIm, zRe, zIm] = planesOf(values, 8);
    for (let i = begin; i < end; i++) {
      for (let j = first, at = i * count; j < first + count; j++, at++) {
        const held = re[at];
        re[at] =
          weights[i] * (couplings[j] * im[at] + x[j] * xRe[at] + y[j] * yRe[at] + z[j] * zRe[at]);
        im[at] =
          weights[i] * (x[j] * xIm[at] + y[j] * yIm[at] + z[j] * zIm[at] - couplings[j] * held);
      }
    }
  },
};
