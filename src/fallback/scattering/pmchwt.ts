// One medium's share of the PMCHWT matrix, as in native/scattering/pmchwt.hpp.
import type { Routine } from '../../kernels';
import { SCATTERING } from '../../kernels/units';
import { planesOf } from '../../kernels/planes';

/** The midpoints at which a function is seen, and the functions that a midpoint sees. */
export const STENCIL = 5;
/** A sample is the other's number, the weighted value in x, y and z, and the weighted divergence. */
export const SAMPLE = 5;

/** Adds L and K between the functions m and n to the four blocks. `shape` is that of the routine. */
export function addEntry(
  matrix: Float64Array,
  shape: Float64Array,
  m: number,
  n: number,
  aRe: number,
  aIm: number,
  chargeRe: number,
  chargeIm: number,
  curlRe: number,
  curlIm: number,
): void {
  const edges = shape[0];
  const stride = shape[1];
  const re = shape[9] * chargeRe - shape[10] * chargeIm - shape[6] * aIm;
  const im = shape[9] * chargeIm + shape[10] * chargeRe + shape[6] * aRe;
  const electric = 2 * m * stride + n;
  const magnetic = electric + 2 * edges * stride;
  matrix[electric] += re;
  matrix[electric + stride] += im;
  matrix[electric + edges] -= curlRe;
  matrix[electric + edges + stride] -= curlIm;
  matrix[magnetic] += curlRe;
  matrix[magnetic + stride] += curlIm;
  matrix[magnetic + edges] += shape[7] * re - shape[8] * im;
  matrix[magnetic + edges + stride] += shape[7] * im + shape[8] * re;
}

export const addOperators: Routine = {
  name: 'addOperators',
  unit: SCATTERING,
  writes: [4],
  run([shape, tests, sourceSamples, blockValues, matrix], begin, end) {
    const [, , firstRow, , firstColumn, columns] = shape;
    const sources = planesOf(sourceSamples, STENCIL * SAMPLE);
    const values = planesOf(blockValues, 8);
    // The potential, the charge and the curl: seven real parts, and then the imaginary ones.
    const sum = new Float64Array(14);
    for (let m = firstRow + begin; m < firstRow + end; m++) {
      for (let j = 0; j < columns; j++) {
        for (let n = 0; n < sum.length; n++) sum[n] = 0;
        for (let s = SAMPLE * STENCIL * m; s < SAMPLE * STENCIL * (m + 1); s += SAMPLE) {
          const at = (tests[s] - firstRow) * columns + j;
          for (let part = 0; part < 2; part++) {
            const dx = values[2 + part][at];
            const dy = values[4 + part][at];
            const dz = values[6 + part][at];
            for (let n = 0; n < 4; n++) sum[7 * part + n] += tests[s + 1 + n] * values[part][at];
            sum[7 * part + 4] += tests[s + 2] * dz - tests[s + 3] * dy;
            sum[7 * part + 5] += tests[s + 3] * dx - tests[s + 1] * dz;
            sum[7 * part + 6] += tests[s + 1] * dy - tests[s + 2] * dx;
          }
        }
        for (let s = 0, at = firstColumn + j; s < SAMPLE * STENCIL; s += SAMPLE) {
          const x = sources[s + 1][at];
          const y = sources[s + 2][at];
          const z = sources[s + 3][at];
          addEntry(
            matrix,
            shape,
            m,
            sources[s][at],
            x * sum[0] + y * sum[1] + z * sum[2],
            x * sum[7] + y * sum[8] + z * sum[9],
            sources[s + 4][at] * sum[3],
            sources[s + 4][at] * sum[10],
            x * sum[4] + y * sum[5] + z * sum[6],
            x * sum[11] + y * sum[12] + z * sum[13],
          );
        }
      }
    }
  },
};
