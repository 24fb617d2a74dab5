// Tests evanescent plane waves with RWG functions, as in native/scattering/rwg_spectra.hpp.
import { planesOf } from '../../contract/planes';
import {
  DIFFERENCE_TERMS,
  EVANESCENT_WAVE,
  MAX_SQUARINGS,
  TRIANGLE_PLANES,
} from '../../contract/rwg-spectra';
import type { Arguments } from '../../contract/scattering-routines';

/** Entry 4i + n is the divided difference at the n + 1 nodes from aᵢ on, with indices modulo 3. */
interface DifferenceTable {
  re: Float64Array;
  im: Float64Array;
}

/** The table of exp(scale·a), by Horner's rule. */
function sumDifferences(
  nodeRe: number[],
  nodeIm: number[],
  scale: number,
  { re, im }: DifferenceTable,
): void {
  re.fill(0);
  im.fill(0);
  re[0] = re[4] = re[8] = 1;
  for (let term = DIFFERENCE_TERMS; term > 0; term--) {
    const factor = scale / term;
    for (let n = 3; n >= 0; n--) {
      for (let i = 0; i < 3; i++) {
        const at = 4 * i + n;
        const next = (at + 3) % 12;
        const sumRe = nodeRe[i] * re[at] - nodeIm[i] * im[at] + (n > 0 ? re[next] : 0);
        const sumIm = nodeRe[i] * im[at] + nodeIm[i] * re[at] + (n > 0 ? im[next] : 0);
        re[at] = factor * sumRe + (n === 0 ? 1 : 0);
        im[at] = factor * sumIm;
      }
    }
  }
}

/** Replaces the table of a function by that of its square, by Leibniz's rule. */
function squareDifferences({ re, im }: DifferenceTable, sums: DifferenceTable): void {
  for (let at = 0; at < 12; at++) {
    const n = at % 4;
    sums.re[at] = sums.im[at] = 0;
    for (let k = 0; k <= n; k++) {
      const first = at - n + k;
      const second = (at + 3 * k) % 12;
      sums.re[at] += re[first] * re[second] - im[first] * im[second];
      sums.im[at] += re[first] * im[second] + im[first] * re[second];
    }
  }
  re.set(sums.re);
  im.set(sums.im);
}

export function rwgSpectra(
  { shape, waves, triangles, spectra }: Arguments<'rwgSpectra'>,
  begin: number,
  end: number,
): void {
  const { columns, maxEdge, factor } = shape;
  const planes = planesOf(triangles, TRIANGLE_PLANES);
  const [table, sums] = [0, 1].map(() => ({ re: new Float64Array(12), im: new Float64Array(12) }));
  const [along, across, height, nodeRe, nodeIm] = [0, 1, 2, 3, 4].map(() => [0, 0, 0]);
  for (let item = begin; item < end; item++) {
    const { ux, uy, wavenumber, rate } = EVANESCENT_WAVE.read(waves, EVANESCENT_WAVE.size * item);
    const rows = spectra.subarray(4 * item * columns, 4 * (item + 1) * columns).fill(0);
    const maxNode = 1.5 * Math.abs(wavenumber) * maxEdge;
    let [squarings, scale] = [0, 1];
    for (; scale * maxNode > 0.5 && squarings < MAX_SQUARINGS; squarings++) scale /= 2;

    for (let at = 0; at < shape.triangles; at++) {
      for (let i = 0; i < 3; i++) {
        along[i] = ux * planes[3 * i][at] + uy * planes[3 * i + 1][at];
        across[i] = ux * planes[3 * i + 1][at] - uy * planes[3 * i][at];
        height[i] = planes[3 * i + 2][at];
      }
      const lowest = Math.min(height[0], height[1], height[2]);
      for (let i = 0; i < 3; i++) {
        nodeRe[i] = rate * (lowest - height[i]);
        nodeIm[i] = wavenumber * (along[i] - along[0]);
      }
      sumDifferences(nodeRe, nodeIm, scale, table);
      for (let i = 0; i < squarings; i++) squareDifferences(table, sums);
      const magnitude = Math.exp(-rate * lowest);
      const cosine = magnitude * Math.cos(wavenumber * along[0]);
      const sine = magnitude * Math.sin(wavenumber * along[0]);

      for (let i = 0; i < 3; i++) {
        const re = cosine * table.re[4 * i + 3] - sine * table.im[4 * i + 3];
        const im = cosine * table.im[4 * i + 3] + sine * table.re[4 * i + 3];
        for (let j = 0; j < 3; j++) {
          const column = planes[9 + j][at];
          const sign = planes[12 + j][at];
          const sideways = sign * (across[i] - across[j]);
          const inPlaneRe = sign * factor * wavenumber * (height[i] - height[j]);
          const inPlaneIm = sign * factor * rate * (along[j] - along[i]);
          rows[column] += sideways * re;
          rows[columns + column] += sideways * im;
          rows[2 * columns + column] += inPlaneRe * re - inPlaneIm * im;
          rows[3 * columns + column] += inPlaneRe * im + inPlaneIm * re;
        }
      }
    }
  }
}
