// Reads and checks the options that both solvers share: the lattice and the incident wave.
import { mismatch, withCode, wrongType } from '../arguments/errors';
import { CONTROL_SETTINGS, readNumber, type Settings } from '../arguments/options';
import { exponential } from '../math/complex';
import { combination, exactly } from '../math/double-double-arithmetic';
import { dot, length, minus, type Vector } from '../math/vector';
import { readPeriods, refuseExtremePhases } from '../green/arguments';
import { type Geometry, latticeGeometry, type Pair, rateOf } from '../green/geometry';
import { type GrazingOrder, grazingOrders } from '../green/grazing';
import type { Complex } from '../types';
import { Lattice } from './lattice';
import { tooLarge } from './memory';

export const PROBLEM_SETTINGS = [
  'k',
  'a1',
  'a2',
  'theta',
  'phi',
  'bodies',
  'threads',
  'memoryLimit',
  ...CONTROL_SETTINGS,
];

const MAX_BODIES = 1024;
const MAX_ORDERS = 10_000;
/** Beyond this distance from the origin, a coordinate's rounding error exceeds 1e-7 of a period. */
const MAX_DISTANCE_IN_PERIODS = 1e9;

/** The media around the bodies. Each refractive index is relative to the host. */
export interface Media {
  /** The host's permittivity, relative to the medium that the caller's `k` refers to. */
  host: number;
  /** The index of the medium that the wave comes from. */
  incidence: number;
  /** The highest index of the host and of the half-spaces in which orders can propagate. */
  densest: number;
}

export interface Problem {
  /** The wavenumber in the host, which is the medium around the bodies. */
  k: number;
  host: Media['host'];
  phi: number;
  /** The wave vector of the incident wave, in the medium that it comes from. */
  incident: Vector;
  /** The lattice vectors as the caller gave them. They define the indices (m, n) of the orders. */
  givenPeriods: [Pair, Pair];
  lattice: Lattice;
  geometry: Geometry;
  /** The orders at or near a Wood anomaly. The solvers add separate unknowns for each of them. */
  grazing: GrazingOrder[];
  memoryLimit: number;
}

export function readProblem(
  settings: Settings,
  { host, incidence, densest }: Media = { host: 1, incidence: 1, densest: 1 },
): Problem {
  const k =
    Math.sqrt(host) *
    readNumber(settings.k, 'k', 'positive and finite', (value) => value > 0 && value < Infinity);
  const theta = readNumber(
    settings.theta ?? 0,
    'theta',
    'between −π/2 and π/2, in radians',
    (angle) => Math.abs(angle) < Math.PI / 2,
  );
  const phi = readNumber(settings.phi ?? 0, 'phi', 'finite', Number.isFinite);
  const memoryLimit = readNumber(
    settings.memoryLimit ?? 2 ** 31,
    'memoryLimit',
    'positive and at most 2^34 bytes',
    (bytes) => bytes > 0 && bytes <= 2 ** 34,
  );
  const transverse = incidence * k * Math.sin(theta);
  const bloch: Pair = [transverse * Math.cos(phi), transverse * Math.sin(phi)];
  const [a1, a2] = readPeriods(settings);
  const geometry = latticeGeometry({ re: k, im: 0 }, a1, a2, bloch);
  refuseExtremePhases(geometry, Math.hypot(...bloch));
  // The z component is computed from the rounded Bloch vector. Near grazing incidence, k cosθ would
  // be inconsistent with that vector.
  const square = combination(bloch[0], exactly(bloch[0]), bloch[1], exactly(bloch[1]));
  const incident: Vector = [...bloch, rateOf(square, { re: incidence * k, im: 0 }).value.im];
  if (!(incident[2] < 0)) {
    const message = `theta = ${theta} is so near to π/2 that the incident wave grazes the array, and brings no power to it`;
    throw withCode(new RangeError(message), 'ERR_WOOD_ANOMALY');
  }
  const lattice = new Lattice(geometry);
  const radius = densest * k;
  const orders =
    (radius * radius * lattice.area) / (4 * Math.PI) +
    (radius * length(lattice.periods[1])) / Math.PI;
  if (orders > MAX_ORDERS)
    throw tooLarge(
      `About ${orders.toPrecision(2)} orders propagate, past the limit of ${MAX_ORDERS}`,
    );
  return {
    k,
    host,
    phi,
    incident,
    givenPeriods: [a1, a2],
    lattice,
    geometry,
    grazing: grazingOrders(geometry),
    memoryLimit,
  };
}

export function readBodies(bodies: unknown): unknown[] {
  if (!Array.isArray(bodies)) throw wrongType('bodies', 'an array', bodies);
  if (bodies.length > MAX_BODIES)
    throw tooLarge(`There are ${bodies.length} bodies, past the limit of ${MAX_BODIES}`);
  return Array.from(bodies as unknown[]);
}

export function isWithinCoordinateLimit({ lattice }: Problem, point: Vector): boolean {
  return length(point) <= MAX_DISTANCE_IN_PERIODS * length(lattice.periods[0]);
}

/**
 * Chooses the solve's origin, which is the first body's centre, and moves every other body to its
 * periodic image in the cell around that origin. The array is unchanged, and no digits are lost
 * however far it lies from the caller's origin. `places` are the new centres.
 */
export function placeBodies(
  problem: Problem,
  centers: Vector[],
): { origin: Vector; places: Vector[] } {
  const far = centers.findIndex((center) => !isWithinCoordinateLimit(problem, center));
  if (far >= 0)
    throw mismatch(
      `bodies[${far}]`,
      `within ${MAX_DISTANCE_IN_PERIODS} periods of the origin`,
      `a body at [${centers[far].join(', ')}]`,
    );
  const origin = centers[0] ?? [0, 0, 0];
  return { origin, places: centers.map((center) => problem.lattice.reduce(minus(center, origin))) };
}

/** exp(i wave·point) */
export function planeWave(wave: Vector, point: Vector): Complex {
  return exponential({ re: 0, im: dot(wave, point) });
}
