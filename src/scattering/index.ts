/**
 * Acoustic and electromagnetic scattering of a plane wave by doubly periodic arrays of bodies, such
 * as gratings and metasurfaces, by boundary integral methods.
 *
 * @packageDocumentation
 */
import { readControl, readSettings } from '../arguments/options';
import type { RealArray } from '../types';
import { solveAcoustic } from './acoustic/solve';
import { solveElectromagnetic } from './electromagnetic/solve';
import { makeShape } from './geometry/shapes';
import { transformShape } from './geometry/transform';
import { PROBLEM_SETTINGS } from './problem';
import { STACK_SETTINGS } from './stacks/read';
import { runStepsAsync } from '../backend/steps';
import type {
  AcousticOptions,
  AcousticScattering,
  Box,
  Cylinder,
  ElectromagneticOptions,
  ElectromagneticScattering,
  Ellipsoid,
  Mesh,
  Parametric,
  Shape,
  Sphere,
  StarShaped,
  TransformOptions,
} from './types';

export type { Complex, ComplexArray, Fresh, Progress } from '../types';
export type * from './types';
export { parseMesh } from './mesh-files';

/**
 * Solves the scattering of an acoustic plane wave by a doubly periodic array of smooth Dirichlet
 * (sound-soft) bodies.
 *
 * It solves a combined-field boundary integral equation for the Helmholtz equation, in spherical
 * harmonics, without blocking the event loop. The degree of the harmonics is raised until two
 * successive solutions agree to half of `tolerance`, and energy is conserved to `tolerance`.
 *
 * @param options - The wavenumber `k`, the lattice vectors `a1` and `a2`, and the `bodies` of one
 *   cell, all in one length unit. By default the incidence is normal and `tolerance` is 1e-6. See
 *   {@link AcousticOptions}.
 * @returns A promise of the propagating Floquet orders, error estimates, and methods that evaluate
 *   the field.
 * @throws Rejects with a `TypeError` (`ERR_INVALID_ARG_TYPE`) or a `RangeError`
 *   (`ERR_OUT_OF_RANGE`, `ERR_INVALID_ARG_VALUE`) for an invalid or unknown option, and with the
 *   signal's reason if it is aborted.
 * @throws Rejects with a `RangeError`, before any matrix is filled, if bodies touch
 *   (`ERR_BODIES_OVERLAP`), if the problem exceeds `memoryLimit` or another size limit
 *   (`ERR_PROBLEM_TOO_LARGE`), or if the incident wave grazes the array (`ERR_WOOD_ANOMALY`).
 * @throws Rejects with an `Error` (`ERR_NOT_CONVERGED`) if the tolerance cannot be reached within
 *   those limits, or if GMRES stalls.
 * @example
 * ```ts
 * import { scatterAcoustic, sphere } from 'faddeeva/scattering';
 *
 * const { orders, field } = await scatterAcoustic({
 *   k: 4,
 *   a1: [1, 0],
 *   a2: [0, 1],
 *   bodies: [sphere({ radius: 0.2 })],
 *   tolerance: 1e-4,
 * });
 * console.log(orders[0].reflectance.toFixed(3)); // 0.195
 * console.log(field({ x: 0, y: 0, z: 0.5 }).re.toFixed(3)); // -0.135
 * ```
 */
export async function scatterAcoustic(options: AcousticOptions): Promise<AcousticScattering> {
  const settings = readSettings(options, [...PROBLEM_SETTINGS, 'tolerance', 'method']);
  return runStepsAsync(solveAcoustic(settings), readControl(settings));
}

/**
 * Solves the scattering of an electromagnetic plane wave by a doubly periodic array of dielectric,
 * lossy, plasmonic or magnetic bodies. They may stand on a substrate, or lie between two stacks of
 * planar layers, as holes in a slab do.
 *
 * It uses the boundary element method (method of moments) for the PMCHWT equations with RWG
 * functions, without blocking the event loop. The mesh is refined only if `tolerance` is given, so
 * check the result's `estimatedError`, especially near a resonance.
 *
 * @param options - The wavenumber `k`, the lattice vectors `a1` and `a2`, the `bodies` of one cell,
 *   all in one length unit, and the incident `polarization`. By default the incidence is normal,
 *   and `meshSize` follows the wavelength and the bodies' sizes. See
 *   {@link ElectromagneticOptions}.
 * @returns A promise of the propagating Floquet orders, the absorptance, an error estimate, the
 *   meshes, and methods that evaluate the electric field or change the polarization.
 * @throws Rejects with a `TypeError` (`ERR_INVALID_ARG_TYPE`) or a `RangeError`
 *   (`ERR_OUT_OF_RANGE`, `ERR_INVALID_ARG_VALUE`) for an invalid or unknown option, and with the
 *   signal's reason if it is aborted.
 * @throws Rejects with a `RangeError`, before any matrix is filled, if bodies touch or one
 *   crosses the plane of a stack (`ERR_BODIES_OVERLAP`), if a mesh is faulty
 *   (`ERR_INVALID_MESH`), if the problem exceeds `memoryLimit` or another size limit
 *   (`ERR_PROBLEM_TOO_LARGE`), or if the incident wave grazes the array (`ERR_WOOD_ANOMALY`).
 * @throws Rejects with an `Error` (`ERR_NOT_CONVERGED`) if the matrix is singular, or if
 *   `tolerance` cannot be reached within `memoryLimit`. In the second case the error's `result`
 *   property holds the best result that was reached.
 * @example
 * ```ts
 * import { scatterElectromagnetic, sphere } from 'faddeeva/scattering';
 *
 * // Glass spheres on a square lattice, at a wavelength of 600. Lengths are in nm.
 * const { orders, estimatedError } = await scatterElectromagnetic({
 *   k: (2 * Math.PI) / 600,
 *   a1: [400, 0],
 *   a2: [0, 400],
 *   polarization: 's',
 *   bodies: [{ shape: sphere({ radius: 100 }), permittivity: 2.25 }],
 *   meshSize: 60,
 * });
 * console.log(orders[0].reflectance.toFixed(4)); // 0.0060
 * console.log(estimatedError.toExponential(0)); // 2e-5
 * ```
 */
export async function scatterElectromagnetic(
  options: ElectromagneticOptions,
): Promise<ElectromagneticScattering> {
  const settings = readSettings(options, [
    ...PROBLEM_SETTINGS,
    ...STACK_SETTINGS,
    'polarization',
    'meshSize',
    'tolerance',
  ]);
  return runStepsAsync(solveElectromagnetic(settings), readControl(settings));
}

/**
 * Describes a sphere, as a body for either solver.
 *
 * @param options - The `radius` and the optional `center`, in the problem's length unit.
 * @returns A frozen description of the shape.
 * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) for a missing, unknown or mistyped option, and
 *   `RangeError` if a length is outside [1e-30, 1e30] or a coordinate is not finite
 *   (`ERR_OUT_OF_RANGE`), or if an array does not have three elements (`ERR_INVALID_ARG_VALUE`).
 * @example
 * ```ts
 * import { sphere } from 'faddeeva/scattering';
 *
 * const ball = sphere({ radius: 0.2 });
 * console.log(ball.center); // [ 0, 0, 0 ]
 * ```
 */
export function sphere(options: {
  /** The centre, as [x, y, z]. The default is the origin. */
  center?: RealArray;
  /** The radius. */
  radius: number;
}): Sphere {
  return makeShape('sphere', options) as Sphere;
}

/**
 * Describes an ellipsoid with its axes along x, y and z, as a body for either solver.
 *
 * @param options - The semi-axes `radii` and the optional `center`, in the problem's length unit.
 * @returns A frozen description of the shape.
 * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) for a missing, unknown or mistyped option, and
 *   `RangeError` if a length is outside [1e-30, 1e30] or a coordinate is not finite
 *   (`ERR_OUT_OF_RANGE`), or if an array does not have three elements (`ERR_INVALID_ARG_VALUE`).
 * @example
 * ```ts
 * import { ellipsoid } from 'faddeeva/scattering';
 *
 * const spheroid = ellipsoid({ center: [0, 0, 0.5], radii: [0.3, 0.3, 0.1] });
 * console.log(spheroid.radii); // [ 0.3, 0.3, 0.1 ]
 * ```
 */
export function ellipsoid(options: {
  /** The centre, as [x, y, z]. The default is the origin. */
  center?: RealArray;
  /** The semi-axes along x, y and z. */
  radii: RealArray;
}): Ellipsoid {
  return makeShape('ellipsoid', options) as Ellipsoid;
}

/**
 * Describes a star-shaped body by its radius in each direction, for either solver.
 *
 * For the acoustic solver, the radius must be smooth on the sphere, including at the poles. For
 * example, sin²θ cos 2φ is smooth there, and cos 2φ is not. The solvers call the function and check
 * its values, which must be from 1e-30 to 1e30.
 *
 * @param options - The function `radius(theta, phi)` and the optional `center`, in the problem's
 *   length unit.
 * @returns A frozen description of the shape.
 * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) for a missing, unknown or mistyped option, and
 *   `RangeError` if a coordinate is not finite (`ERR_OUT_OF_RANGE`), or if an array does not have
 *   three elements (`ERR_INVALID_ARG_VALUE`).
 * @example
 * ```ts
 * import { starShaped } from 'faddeeva/scattering';
 *
 * const peanut = starShaped({ radius: (theta) => 0.2 + 0.05 * Math.cos(2 * theta) });
 * console.log(peanut.radius(0, 0)); // 0.25
 * ```
 */
export function starShaped(options: {
  /** The centre, as [x, y, z]. The default is the origin. */
  center?: RealArray;
  /** The distance from the centre to the surface, for θ from +z and φ from 0 to 2π, in radians. */
  radius: (theta: number, phi: number) => number;
}): StarShaped {
  return makeShape('starShaped', options) as StarShaped;
}

/**
 * Describes a body by a smooth one-to-one map of the sphere, for either solver.
 *
 * The body need not be star-shaped, and the map may have either orientation. It must be smooth on
 * the sphere, including at the poles, as any smooth function of sinθ cosφ, sinθ sinφ and cosθ is.
 * The solvers call the function, and reject with `ERR_INVALID_ARG_VALUE` if its surface is open,
 * folds or intersects itself.
 *
 * @param options - The function `point(theta, phi)` and the optional `center`, in the problem's
 *   length unit.
 * @returns A frozen description of the shape.
 * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) for a missing, unknown or mistyped option, and
 *   `RangeError` if a coordinate is not finite (`ERR_OUT_OF_RANGE`), or if an array does not have
 *   three elements (`ERR_INVALID_ARG_VALUE`).
 * @example
 * ```ts
 * import { parametric } from 'faddeeva/scattering';
 *
 * const banana = parametric({
 *   point: (theta, phi) => [
 *     0.1 * Math.sin(theta) * Math.cos(phi) + 0.2 * Math.cos(theta) ** 2,
 *     0.1 * Math.sin(theta) * Math.sin(phi),
 *     0.3 * Math.cos(theta),
 *   ],
 * });
 * console.log(banana.point(0, 0)); // [ 0.2, 0, 0.3 ]
 * ```
 */
export function parametric(options: {
  /** The offset that is added to every point, as [x, y, z]. The default is the origin. */
  center?: RealArray;
  /** The point [x, y, z] of the surface, for θ from 0 to π and φ from 0 to 2π, in radians. */
  point: (theta: number, phi: number) => RealArray;
}): Parametric {
  return makeShape('parametric', options) as Parametric;
}

/**
 * Describes a circular cylinder along z, as a body for the electromagnetic solver.
 *
 * @param options - The `radius`, the `height` and the optional `center`, which is at half the
 *   height, in the problem's length unit.
 * @returns A frozen description of the shape.
 * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) for a missing, unknown or mistyped option, and
 *   `RangeError` if a length is outside [1e-30, 1e30] or a coordinate is not finite
 *   (`ERR_OUT_OF_RANGE`), or if an array does not have three elements (`ERR_INVALID_ARG_VALUE`).
 * @example
 * ```ts
 * import { cylinder } from 'faddeeva/scattering';
 *
 * // A disk that extends from z = 0 to z = 40.
 * const disk = cylinder({ center: [0, 0, 20], radius: 60, height: 40 });
 * console.log(disk.height); // 40
 * ```
 */
export function cylinder(options: {
  /** The centre, as [x, y, z]. The default is the origin. */
  center?: RealArray;
  /** The radius. */
  radius: number;
  /** The length along z. */
  height: number;
}): Cylinder {
  return makeShape('cylinder', options) as Cylinder;
}

/**
 * Describes a rectangular box with its edges along x, y and z, as a body for the electromagnetic
 * solver.
 *
 * @param options - The edge lengths `size` and the optional `center`, in the problem's length unit.
 * @returns A frozen description of the shape.
 * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) for a missing, unknown or mistyped option, and
 *   `RangeError` if a length is outside [1e-30, 1e30] or a coordinate is not finite
 *   (`ERR_OUT_OF_RANGE`), or if an array does not have three elements (`ERR_INVALID_ARG_VALUE`).
 * @example
 * ```ts
 * import { box } from 'faddeeva/scattering';
 *
 * const cube = box({ size: 60 });
 * console.log(cube.size); // [ 60, 60, 60 ]
 * ```
 */
export function box(options: {
  /** The centre, as [x, y, z]. The default is the origin. */
  center?: RealArray;
  /** The edge lengths along x, y and z, or one number for a cube. */
  size: RealArray | number;
}): Box {
  return makeShape('box', options) as Box;
}

/**
 * Scales, then rotates, then translates a shape or a mesh, all about the origin.
 *
 * The result is valid in each solver that takes the original, and may be transformed again. A sphere
 * or an ellipsoid whose axes end along x, y and z is returned as a plain sphere or ellipsoid. The
 * lists of a mesh are neither copied nor changed, and the solver checks them.
 *
 * @param shape - Any shape, or a mesh `{ vertices, triangles }`.
 * @param options - The `scale`, the `rotation` and the `translation`, each optional. See
 *   {@link TransformOptions}.
 * @returns A frozen description of the new shape.
 * @throws `TypeError` (`ERR_INVALID_ARG_TYPE`) for an invalid shape or an unknown or mistyped
 *   option. `RangeError` if a factor is outside [1e-30, 1e30] in size or a number is not finite
 *   (`ERR_OUT_OF_RANGE`), or if an array does not have three elements, the axis is zero or the
 *   factors differ by more than 1e12 (`ERR_INVALID_ARG_VALUE`).
 * @example
 * ```ts
 * import { cylinder, transform } from 'faddeeva/scattering';
 *
 * // A rod along x that lies on the plane z = 0.
 * const rod = transform(cylinder({ radius: 20, height: 150 }), {
 *   rotation: { axis: [0, 1, 0], angle: Math.PI / 2 },
 *   translation: [0, 0, 20],
 * });
 * console.log(rod.center); // [ 0, 0, 20 ]
 * ```
 */
export function transform(shape: Shape | Mesh, options: TransformOptions): Shape {
  return transformShape(shape, options);
}
