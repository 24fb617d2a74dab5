// The terms that the Green's function leaves out at and beside a Wood anomaly.
//
// A grazing order acts on the spectrum of the currents J and M at K through a 6 × 6 matrix. Its
// eigenvectors are two plane waves along the array, with the eigenvalue λ = k + |K|, and four fields
// with a λ of the order of κ². Each adds (iλ/2Aκ)·u uᵀ, and gets an unknown of its own, which is
// its amplitude in the field. A plane wave's row says that κ times that amplitude is its share of
// the currents, which holds at κ = 0 too. The currents' charge does not enter: its rule would not
// cancel that of J exactly, and 1/κ would magnify the rest.
import { multiply, times as scaled } from '../../math/complex';
import { dot, length, times, type Vector } from '../../math/vector';
import type { Complex } from '../../types';
import type { System } from '../linear/lu';
import { pointAt } from '../points';
import { planeWave, type Problem } from '../problem';
import type { Steps } from '../../backend/steps';
import { type Basis, forEachSample } from './basis';

/** The field is `drive`·α·u·exp(iK·x), and the currents' spectrum along u is `response`·α/k. */
export interface GrazingMode {
  wave: Vector;
  /** The electric and the magnetic part of u. */
  fields: [Vector, Vector];
  drive: Complex;
  response: Complex;
}

const NONE: Vector = [0, 0, 0];
const UP: Vector = [0, 0, Math.SQRT1_2];

export function grazingModes({ k, lattice, grazing }: Problem): GrazingMode[] {
  return grazing.flatMap(({ wave: [x, y], rate }) => {
    const wave: Vector = [x, y, 0];
    const size = length(wave);
    const along = times(1 / size, wave);
    const across = times(Math.SQRT1_2 / size, [-y, x, 0]);
    const turned = multiply({ re: 0, im: -1 }, rate);
    // The factors k make every entry a pure number, so that pivoting does not depend on the unit.
    const free = (fields: GrazingMode['fields']): GrazingMode => ({
      wave,
      fields,
      drive: { re: k, im: 0 },
      response: scaled((2 * lattice.area * k * k) / (k + size), turned),
    });
    /** With λ = −κ²/divisor. */
    const bound = (fields: GrazingMode['fields'], divisor: number): GrazingMode => ({
      wave,
      fields,
      drive: scaled(1 / (2 * lattice.area * k * divisor), turned),
      response: { re: 1, im: 0 },
    });
    return [
      free([across, UP]),
      free([UP, times(-1, across)]),
      bound([across, times(-1, UP)], k + size),
      bound([UP, across], k + size),
      bound([along, NONE], k),
      bound([NONE, along], k),
    ];
  });
}

/** Writes the modes' columns and rows, which follow those of the currents. */
export function* writeBorder(
  { k }: Problem,
  modes: GrazingMode[],
  basis: Basis,
  { stride, matrix }: System,
): Steps {
  const addTo = (row: number, column: number, factor: number, { re, im }: Complex): void => {
    matrix[2 * row * stride + column] += factor * re;
    matrix[(2 * row + 1) * stride + column] += factor * im;
  };
  for (const [i, { wave, fields, drive, response }] of modes.entries()) {
    const own = 2 * basis.count + i;
    addTo(own, own, -1, response);
    forEachSample(basis, (n, midpoint, value) => {
      const phase = planeWave(wave, pointAt(basis.midpoints, midpoint));
      fields.forEach((field, block) => {
        const share = dot(value, field);
        addTo(block * basis.count + n, own, share, multiply(drive, phase));
        addTo(own, block * basis.count + n, -k * share, { re: -phase.re, im: phase.im });
      });
    });
    yield;
  }
}
