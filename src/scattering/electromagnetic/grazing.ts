// Restores the grazing Floquet orders, which the Green's function omits at and near a Wood
// (Rayleigh) anomaly, as extra unknowns that border the matrix.
//
// An order has the transverse wave vector K and the decay rate κ = √(|K|² − k²), and A is the
// cell's area. The order acts on the Fourier transform of the currents (J, M) at K through a 6 × 6
// matrix. Two eigenvectors u are plane waves that travel along the array, with the eigenvalue λ = k
// + |K|. The other four have λ = O(κ²). Each eigenvector contributes (iλ/2Aκ)·u uᵀ, and gets an
// unknown α for its amplitude in the field. A plane wave's equation is multiplied through by κ, so
// it also holds at κ = 0.
//
// The terms are written without the surface charge ∇·J. Its quadrature error would not cancel that
// of J exactly, and 1/κ would magnify the remainder.
import { multiply, times as scaled } from '../../math/complex';
import { dot, length, times, type Vector } from '../../math/vector';
import type { Complex } from '../../types';
import { addToEntry, type System } from '../linear/lu';
import { pointAt } from '../points';
import { planeWave, type Problem } from '../problem';
import type { Steps } from '../../backend/steps';
import { type Basis, forEachSample } from './basis';

/**
 * One eigenvector u of a grazing order. With its unknown α, the mode's field is
 * `drive`·α·u·exp(iK·x), and its equation sets the component of the currents' Fourier transform
 * along u to `response`·α/k.
 */
export interface GrazingMode {
  wave: Vector;
  /** The electric and the magnetic part of u. */
  fields: [Vector, Vector];
  drive: Complex;
  response: Complex;
}

const ZERO: Vector = [0, 0, 0];
const UP: Vector = [0, 0, Math.SQRT1_2];

export function grazingModes({ k, lattice, grazing }: Problem): GrazingMode[] {
  return grazing.flatMap(({ wave: [x, y], rate }) => {
    const wave: Vector = [x, y, 0];
    const magnitude = length(wave);
    const along = times(1 / magnitude, wave);
    const across = times(Math.SQRT1_2 / magnitude, [-y, x, 0]);
    const minusIKappa = multiply({ re: 0, im: -1 }, rate);
    // The factors of k make every entry dimensionless, so that pivoting does not depend on the unit
    // of length.
    const planeWaveMode = (fields: GrazingMode['fields']): GrazingMode => ({
      wave,
      fields,
      drive: { re: k, im: 0 },
      response: scaled((2 * lattice.area * k * k) / (k + magnitude), minusIKappa),
    });
    /** A mode with the small eigenvalue λ = −κ²/divisor. */
    const weakMode = (fields: GrazingMode['fields'], divisor: number): GrazingMode => ({
      wave,
      fields,
      drive: scaled(1 / (2 * lattice.area * k * divisor), minusIKappa),
      response: { re: 1, im: 0 },
    });
    return [
      planeWaveMode([across, UP]),
      planeWaveMode([UP, times(-1, across)]),
      weakMode([across, times(-1, UP)], k + magnitude),
      weakMode([UP, across], k + magnitude),
      weakMode([along, ZERO], k),
      weakMode([ZERO, along], k),
    ];
  });
}

/** Writes the modes' rows and columns of the matrix, which follow those of the currents. */
export function* writeGrazingBorder(
  { k }: Problem,
  modes: GrazingMode[],
  basis: Basis,
  system: System,
): Steps {
  for (const [i, { wave, fields, drive, response }] of modes.entries()) {
    const own = 2 * basis.count + i;
    addToEntry(system, own, own, -1, response);
    forEachSample(basis, (n, midpoint, value) => {
      const phase = planeWave(wave, pointAt(basis.midpoints, midpoint));
      fields.forEach((field, block) => {
        const projection = dot(value, field);
        addToEntry(system, block * basis.count + n, own, projection, multiply(drive, phase));
        addToEntry(system, own, block * basis.count + n, -k * projection, {
          re: -phase.re,
          im: phase.im,
        });
      });
    });
    yield;
  }
}
