// Plane waves: the one that drives the currents, and those that the currents send out.
import { workspace } from '../../backend/memory';
import { add, modulus, multiply, times as scaled } from '../../math/complex';
import { cross, dot, times, type Vector } from '../../math/vector';
import type { Complex } from '../../types';
import type { System } from '../linear/lu';
import { type Outgoing, type Radiated, spectrumOf } from '../orders';
import { pointAt } from '../points';
import { planeWave, type Problem } from '../problem';
import type { Polarized } from '../types';
import { type Basis, forEachSample } from './basis';
import { LINEAR, type Linear } from './polarization';

/** Where the electric current, the magnetic current and the electric one's divergence start among the strengths. */
export const [ELECTRIC, MAGNETIC, DIVERGENCE] = [0, 3, 6];

/** An order within this angle of the normal is along it but for rounding, and takes φ for its azimuth. */
const NORMAL = 1e-12;

/** The electric and the magnetic field of a wave of unit amplitude, in units where the impedance is 1. */
export function fieldsOf(
  { k, phi, incident }: Problem,
  wave: Vector,
  polarization: Linear,
): [Vector, Vector] {
  const across = Math.hypot(wave[0], wave[1]);
  // The specular orders keep the incident wave's s, which a negative θ would otherwise reverse.
  const specular = Math.hypot(wave[0] - incident[0], wave[1] - incident[1]) < NORMAL * k;
  const s: Vector =
    specular || across < NORMAL * k
      ? [-Math.sin(phi), Math.cos(phi), 0]
      : [-wave[1] / across, wave[0] / across, 0];
  const p = cross(times(1 / k, wave), s);
  return polarization === 's' ? [s, p] : [p, times(-1, s)];
}

export function writeRightSides(
  problem: Problem,
  basis: Basis,
  { size, stride, matrix }: System,
): void {
  const sides = LINEAR.map((polarization) => fieldsOf(problem, problem.incident, polarization));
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

/** The solution as point sources at the midpoints: a real and an imaginary row for each strength. */
export function strengthsOf(basis: Basis, solution: Float64Array): Float64Array {
  const { count } = basis;
  const size = solution.length / 2;
  const strengths = workspace(2 * (DIVERGENCE + 1) * count);
  forEachSample(basis, (n, midpoint, value, divergence) => {
    for (let part = 0; part < 2; part++) {
      const [electric, magnetic] = [
        solution[part * size + n],
        solution[part * size + count + n],
      ];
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

/** By reciprocity, a wave's amplitude is the currents tested with its own fields. */
export function radiate(
  problem: Problem,
  incoming: Linear,
  basis: Basis,
  strengths: Float64Array,
  { wave, gamma, direct, phase }: Outgoing,
): Radiated<Polarized> {
  const currents = spectrumOf(wave, basis.midpoints, strengths).slice(0, DIVERGENCE);
  const factor = -problem.k / (2 * problem.lattice.area * gamma);
  const [s, p] = LINEAR.map((polarization) => {
    const fields = fieldsOf(problem, wave, polarization).flat();
    const passed: Complex = { re: Number(direct && polarization === incoming), im: 0 };
    return multiply(
      phase,
      currents.reduce((sum, current, i) => add(sum, scaled(factor * fields[i], current)), passed),
    );
  });
  return [{ s, p }, modulus(s) ** 2 + modulus(p) ** 2];
}
