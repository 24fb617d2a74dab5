// Plane waves in the electromagnetic solver: the incident wave, which gives the right-hand sides,
// and the Floquet orders that the surface currents radiate.
import { workspace } from '../../backend/memory';
import { add, modulus, multiply, times as scaled } from '../../math/complex';
import { cross, dot, times, type Vector } from '../../math/vector';
import type { Complex } from '../../types';
import type { System } from '../linear/lu';
import type { Outgoing, Radiated } from '../orders';
import { pointAt } from '../points';
import { planeWave, type Problem } from '../problem';
import type { Polarized } from '../types';
import { type Basis, forEachSample } from './basis';
import { S_AND_P, type Linear } from './polarization';

/**
 * Indices into a point source's seven strengths: the electric current J (x, y, z), the magnetic
 * current M (x, y, z), and ∇·J.
 */
export const [ELECTRIC, MAGNETIC, DIVERGENCE] = [0, 3, 6];

/**
 * Directions within this angle, in radians, are equal up to rounding. An order along the normal has
 * no azimuth of its own, and uses the incident φ.
 */
const ANGLE_TOLERANCE = 1e-12;

/** The unit vector s of a plane wave, which is horizontal and across the wave. */
export function sVectorOf({ k, phi, incident }: Problem, wave: Vector): Vector {
  const transverse = Math.hypot(wave[0], wave[1]);
  // The specular orders use the incident wave's s vector, which a negative θ would otherwise
  // reverse.
  const specular = Math.hypot(wave[0] - incident[0], wave[1] - incident[1]) < ANGLE_TOLERANCE * k;
  return specular || transverse < ANGLE_TOLERANCE * k
    ? [-Math.sin(phi), Math.cos(phi), 0]
    : [-wave[1] / transverse, wave[0] / transverse, 0];
}

/** The fields [E, H] of a plane wave of unit amplitude, in units where the impedance is 1. */
export function fieldsOf(problem: Problem, wave: Vector, polarization: Linear): [Vector, Vector] {
  const s = sVectorOf(problem, wave);
  const p = cross(times(1 / problem.k, wave), s);
  return polarization === 's' ? [s, p] : [p, times(-1, s)];
}

/** Tests the s and p incident waves with each RWG function, into the columns after the matrix. */
export function writeRightHandSides(
  problem: Problem,
  basis: Basis,
  { size, stride, matrix }: System,
): void {
  const sides = S_AND_P.map((polarization) => fieldsOf(problem, problem.incident, polarization));
  forEachSample(basis, (n, midpoint, value) => {
    const { re, im } = planeWave(problem.incident, pointAt(basis.midpoints, midpoint));
    sides.forEach((fields, side) => {
      fields.forEach((field, block) => {
        const at = 2 * (block * basis.count + n) * stride + size + side;
        matrix[at] -= re * dot(value, field);
        matrix[at + stride] -= im * dot(value, field);
      });
    });
  });
}

/**
 * Converts RWG coefficients to point sources at the edge midpoints. The result has a real and an
 * imaginary row for each of the seven strengths.
 */
export function strengthsOf(basis: Basis, solution: Float64Array): Float64Array {
  const { count } = basis;
  const size = solution.length / 2;
  const strengths = workspace(2 * (DIVERGENCE + 1) * count);
  forEachSample(basis, (n, midpoint, value, divergence) => {
    for (let part = 0; part < 2; part++) {
      const [electric, magnetic] = [solution[part * size + n], solution[part * size + count + n]];
      const at = part * count + midpoint;
      for (let axis = 0; axis < 3; axis++) {
        strengths[2 * (ELECTRIC + axis) * count + at] += electric * value[axis];
        strengths[2 * (MAGNETIC + axis) * count + at] += magnetic * value[axis];
      }
      strengths[2 * DIVERGENCE * count + at] += electric * divergence;
    }
  });
  return strengths;
}

/**
 * The s and p amplitudes of one outgoing order, and the sum of their squared moduli. By
 * reciprocity, each amplitude is the currents tested with that plane wave's own fields. `spectra`
 * holds the Fourier transforms of the source strengths at the order's wave vector.
 */
export function radiate(
  problem: Problem,
  incoming: Linear,
  { wave, gamma, direct, phase }: Outgoing,
  spectra: Complex[],
): Radiated<Polarized> {
  const currents = spectra.slice(0, DIVERGENCE);
  const factor = -problem.k / (2 * problem.lattice.area * gamma);
  const [s, p] = S_AND_P.map((polarization) => {
    const fields = fieldsOf(problem, wave, polarization).flat();
    const unscattered: Complex = { re: Number(direct && polarization === incoming), im: 0 };
    return multiply(
      phase,
      currents.reduce(
        (sum, current, i) => add(sum, scaled(factor * fields[i], current)),
        unscattered,
      ),
    );
  });
  return [{ s, p }, modulus(s) ** 2 + modulus(p) ** 2];
}
