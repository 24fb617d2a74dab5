// The entry point `faddeeva/green`: quasi-periodic Green's functions of the Helmholtz equation.
//
// The time dependence is exp(−iωt), and G is the outgoing solution of
//   (Δ + k²) G = −Σ exp(i bloch·R) δ(r − R).
import { outOfRange } from '../arguments/errors';
import { readChoice, readComplex, readSettings, type Settings } from '../arguments/options';
import { modulus } from '../math/complex';
import type { Complex } from '../types';
import { distanceFromAnomaly } from './anomalies';
import { readFinite, readPair, readPeriod, readPeriods, refuseExtremePhases } from './arguments';
import { type Geometry, latticeGeometry, lineGeometry } from './geometry';
import { greenOf, readGreenTolerance } from './green';
import type { MethodName } from './methods/method';
import { Planner } from './planner';
import type { Green, LatticeOptions, LineOptions } from './types';

export type { Complex, ComplexArray, Fresh } from '../types';
export type * from './types';

const COMMON = ['k', 'bloch', 'tolerance', 'method'];

function readWavenumber(value: unknown): Complex {
  const { re, im } = readComplex(value, 'k', {
    real: ['positive and finite', (k) => k > 0 && k < Infinity],
    im: ['finite, and from 0 up', (part) => part >= 0 && part < Infinity],
  });
  if (!Number.isFinite(re) || (im === 0 && re <= 0))
    throw outOfRange('k.re', 'finite, and positive if k.im is 0', re);
  return { re, im: im + 0 };
}

function create(
  settings: Settings,
  ownMethod: MethodName,
  bloch: number,
  describe: (k: Complex, sign: number) => Geometry,
): Green {
  const k = readWavenumber(settings.k);
  const tolerance = readGreenTolerance(settings.tolerance ?? 1e-12);
  const names = ['auto', 'spectral', 'ewald', ownMethod] as const;
  const method = readChoice(settings.method ?? 'auto', 'method', names);
  const geometry = describe({ re: Math.abs(k.re), im: k.im }, k.re < 0 ? -1 : 1);
  refuseExtremePhases(geometry, bloch);
  const clearance = distanceFromAnomaly(geometry, modulus(k) + bloch);
  return greenOf(new Planner(geometry, tolerance, method, { clearance, grazing: [] }), k.re < 0);
}

function lineGreen(kind: 'grating' | 'chain', options: unknown): Green {
  const settings = readSettings(options, ['period', ...COMMON]);
  const period = readPeriod(settings.period, 'period');
  const bloch = readFinite(settings.bloch ?? 0, 'bloch');
  return create(settings, 'integral', Math.abs(bloch), (k, sign) =>
    lineGeometry(kind, k, period, sign * bloch),
  );
}

/**
 * Creates the quasi-periodic Green's function of the 2D Helmholtz equation for a grating, which is
 * a row of line sources along the x axis.
 *
 * G = (i/4) Σ H₀⁽¹⁾(k rₙ) exp(i·bloch·n·period), where rₙ is the distance from (n·period, 0). The
 * time dependence is exp(−iωt).
 *
 * @param options - The wavenumber `k` and the `period`, and optionally `bloch` (default 0),
 *   `tolerance` (default 1e-12) and `method` (default `'auto'`). Any unit of length may be used,
 *   with `k` and `bloch` in radians per that unit.
 * @returns The Green's function, to be evaluated at points `{ x, y }`.
 * @throws `RangeError` with code `ERR_WOOD_ANOMALY` if k is at a Wood (Rayleigh) anomaly, to within
 *   rounding. The message names the Floquet order that grazes the array.
 * @throws `RangeError` with code `ERR_OUT_OF_RANGE` if an option is outside its limits.
 * @throws `TypeError` with code `ERR_INVALID_ARG_TYPE` if an option is missing or has the wrong
 *   type.
 * @example
 * ```ts
 * import { gratingGreen } from 'faddeeva/green';
 *
 * // A plane wave that arrives 30° from the normal has bloch = k sin 30°.
 * const green = gratingGreen({ k: 5, period: 1, bloch: 2.5 });
 * const { value } = green.evaluate({ x: 0.3, y: 0.1 });
 * console.log(value.re, value.im);
 * ```
 */
export function gratingGreen(options: LineOptions): Green<'x' | 'y'> {
  return lineGreen('grating', options);
}

/**
 * Creates the quasi-periodic Green's function of the 3D Helmholtz equation for a chain, which is a
 * row of point sources along the z axis.
 *
 * G = Σ exp(ik rₙ)/(4π rₙ) exp(i·bloch·n·period), where rₙ is the distance from (0, 0, n·period).
 * The time dependence is exp(−iωt).
 *
 * @param options - The wavenumber `k` and the `period`, and optionally `bloch` (default 0),
 *   `tolerance` (default 1e-12) and `method` (default `'auto'`). Any unit of length may be used,
 *   with `k` and `bloch` in radians per that unit.
 * @returns The Green's function, to be evaluated at points `{ x, y, z }`.
 * @throws `RangeError` with code `ERR_WOOD_ANOMALY` if k is at a Wood (Rayleigh) anomaly, to within
 *   rounding. The message names the Floquet order that grazes the array.
 * @throws `RangeError` with code `ERR_OUT_OF_RANGE` if an option is outside its limits.
 * @throws `TypeError` with code `ERR_INVALID_ARG_TYPE` if an option is missing or has the wrong
 *   type.
 * @example
 * ```ts
 * import { chainGreen } from 'faddeeva/green';
 *
 * // A complex wavenumber describes an absorbing medium.
 * const green = chainGreen({ k: { re: 5, im: 0.1 }, period: 1, bloch: 0.8 });
 * const { value, dz } = green.evaluate({ x: 0.2, y: 0, z: 0.4 }, { gradient: true });
 * console.log(value, dz);
 * ```
 */
export function chainGreen(options: LineOptions): Green {
  return lineGreen('chain', options);
}

/**
 * Creates the doubly quasi-periodic Green's function of the 3D Helmholtz equation for a lattice of
 * point sources in the xy plane.
 *
 * G = Σ exp(ik|r − R|)/(4π|r − R|) exp(i bloch·R), summed over R = m a1 + n a2 for all integers m
 * and n. The time dependence is exp(−iωt).
 *
 * @param options - The wavenumber `k` and the lattice vectors `a1` and `a2`, and optionally `bloch`
 *   (default `[0, 0]`), `tolerance` (default 1e-12) and `method` (default `'auto'`). Any unit of
 *   length may be used, with `k` and `bloch` in radians per that unit.
 * @returns The Green's function, to be evaluated at points `{ x, y, z }`.
 * @throws `RangeError` with code `ERR_WOOD_ANOMALY` if k is at a Wood (Rayleigh) anomaly, to within
 *   rounding. The message names the Floquet order that grazes the array.
 * @throws `RangeError` with code `ERR_OUT_OF_RANGE` if an option is outside its limits.
 * @throws `TypeError` with code `ERR_INVALID_ARG_TYPE` if an option is missing or has the wrong
 *   type.
 * @throws `RangeError` with code `ERR_INVALID_ARG_VALUE` if `a1` and `a2` are parallel, or a vector
 *   does not have two elements.
 * @example
 * ```ts
 * import { latticeGreen } from 'faddeeva/green';
 *
 * const green = latticeGreen({ k: 6, a1: [1, 0], a2: [0.5, 0.9], bloch: [1.3, 0.7] });
 * const { value } = green.evaluate({ x: Float64Array.of(0.1, 0.2, 0.3), y: 0.4, z: 0 });
 * console.log(value.re, value.im); // two Float64Arrays of length 3
 * ```
 */
export function latticeGreen(options: LatticeOptions): Green {
  const settings = readSettings(options, ['a1', 'a2', ...COMMON]);
  const [a1, a2] = readPeriods(settings);
  const [x, y] = readPair(settings.bloch ?? [0, 0], 'bloch');
  return create(settings, 'windowed', Math.hypot(x, y), (k, sign) =>
    latticeGeometry(k, a1, a2, [sign * x, sign * y]),
  );
}
