// The entry point `faddeeva/scattering`.
import { readControl, readSettings } from '../arguments/options';
import type { RealArray } from '../types';
import { solveAcoustic } from './acoustic/solve';
import { solveElectromagnetic } from './electromagnetic/solve';
import { makeShape } from './geometry/shapes';
import { PROBLEM_SETTINGS } from './problem';
import { runStepsAsync } from '../backend/steps';
import type {
  AcousticOptions,
  AcousticScattering,
  Box,
  Cylinder,
  ElectromagneticOptions,
  ElectromagneticScattering,
  Ellipsoid,
  Sphere,
  StarShaped,
} from './types';

export type { Complex, ComplexArray, Fresh, Progress } from '../types';
export type * from './types';
export { parseMesh } from './mesh-files';

/**
 * Scatters a plane wave from a doubly periodic array of smooth sound-soft bodies.
 *
 * The discretization is refined until the amplitudes keep `tolerance`. If they cannot within the
 * limits of size, the call rejects with the code `ERR_NOT_CONVERGED`. Bodies that touch
 * and a problem past `memoryLimit` reject with a `RangeError` before any long work.
 */
export async function scatterAcoustic(options: AcousticOptions): Promise<AcousticScattering> {
  const settings = readSettings(options, [...PROBLEM_SETTINGS, 'tolerance', 'method']);
  return runStepsAsync(solveAcoustic(settings), readControl(settings));
}

/**
 * Scatters a plane wave from a doubly periodic array of dielectric, lossy or plasmonic bodies.
 *
 * Every result has an `estimatedError`. If a `tolerance` is out of reach, the call rejects with the
 * code `ERR_NOT_CONVERGED`, and the error's `result` is what it reached.
 * Bodies that touch, a faulty mesh and a problem past `memoryLimit` reject with a
 * `RangeError` before any long work.
 */
export async function scatterElectromagnetic(
  options: ElectromagneticOptions,
): Promise<ElectromagneticScattering> {
  const settings = readSettings(options, [
    ...PROBLEM_SETTINGS,
    'polarization',
    'meshSize',
    'tolerance',
  ]);
  return runStepsAsync(solveElectromagnetic(settings), readControl(settings));
}

/** A sphere. Every shape's `center` is the origin by default. */
export function sphere(options: { center?: RealArray; radius: number }): Sphere {
  return makeShape('sphere', options) as Sphere;
}

/** An ellipsoid, with its three semi-axes along x, y and z. */
export function ellipsoid(options: { center?: RealArray; radii: RealArray }): Ellipsoid {
  return makeShape('ellipsoid', options) as Ellipsoid;
}

/** A body whose surface is `radius(θ, φ)` from its centre, with θ from +z and φ from 0 to 2π. */
export function starShaped(options: {
  center?: RealArray;
  radius: (theta: number, phi: number) => number;
}): StarShaped {
  return makeShape('starShaped', options) as StarShaped;
}

/** A circular cylinder along z. Its `center` is at half its height. */
export function cylinder(options: {
  center?: RealArray;
  radius: number;
  height: number;
}): Cylinder {
  return makeShape('cylinder', options) as Cylinder;
}

/** A box with its edges along x, y and z. One number for `size` makes a cube. */
export function box(options: { center?: RealArray; size: RealArray | number }): Box {
  return makeShape('box', options) as Box;
}
