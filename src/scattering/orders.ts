// The propagating Floquet (diffraction) orders, with their amplitudes and efficiencies.
import { toWorkspace, workspace } from '../backend/memory';
import { routines } from '../backend/routines/scattering';
import { COMPLEX } from '../contract/layout';
import { minus, type Vector } from '../math/vector';
import { orderGrid, pointsWithin } from '../green/enumerate';
import { dot as exactDot, rateOf, waveVector } from '../green/geometry';
import type { Complex } from '../types';
import type { Points, Sources } from './points';
import { planeWave, type Problem } from './problem';
import type { Steps } from '../backend/steps';
import { NANOSECONDS } from './tuning';
import type { Order } from './types';

/** The plane wave that one order radiates to one side of the array, upward or downward. */
export interface Outgoing {
  wave: Vector;
  gamma: number;
  /** Whether this is the transmitted order (0, 0), which includes the incident wave. */
  direct: boolean;
  /** The phase factor that refers an amplitude from the solve's origin to the caller's origin. */
  phase: Complex;
}

/** An amplitude and its squared modulus. */
export type Radiated<Amplitude> = [Amplitude, number];

/** The indices (m, n) of the order with this wave vector, in the caller's basis. */
export function indicesOf({ incident, givenPeriods }: Problem, [x, y]: Vector): number[] {
  return givenPeriods.map(
    (a) => Math.round(((x - incident[0]) * a[0] + (y - incident[1]) * a[1]) / (2 * Math.PI)) + 0,
  );
}

function propagating(problem: Problem): Pick<Order<never>, 'm' | 'n' | 'waveVector' | 'gamma'>[] {
  const { k, geometry } = problem;
  const orders: ReturnType<typeof propagating> = [];
  // The search radius is slightly above k. Then γ, from double-double arithmetic, decides.
  for (const [i, j] of pointsWithin(orderGrid(geometry), k * 1.001)) {
    const wave = waveVector(geometry, i, j);
    const gamma = -rateOf(exactDot(wave, wave), geometry.k).value.im;
    const [x, y] = [wave.x.hi, wave.y.hi];
    const [m, n] = indicesOf(problem, [x, y, 0]);
    if (gamma > 0) orders.push({ m, n, waveVector: [x, y], gamma });
  }
  return orders.sort((a, b) => a.m - b.m || a.n - b.n);
}

/**
 * Computes the propagating orders that the sources radiate. `radiate` converts the sources' Fourier
 * sums at one outgoing wave, one sum for each strength, into that wave's amplitude.
 */
export function* ordersOf<Amplitude>(
  problem: Problem,
  origin: Vector,
  { points, strengths }: Sources,
  radiate: (outgoing: Outgoing, spectra: Complex[]) => Steps<Radiated<Amplitude>>,
): Steps<Order<Amplitude>[]> {
  const { incident } = problem;
  const list = propagating(problem);
  const waves = list.flatMap(({ waveVector, gamma }) =>
    [gamma, -gamma].map((w): Vector => [...waveVector, w]),
  );
  const spectra = yield* spectraOf(waves, points, strengths);
  const orders: Order<Amplitude>[] = [];
  for (const [i, { m, n, waveVector, gamma }] of list.entries()) {
    const sides: Radiated<Amplitude>[] = [];
    for (const at of [2 * i, 2 * i + 1]) {
      const wave = waves[at];
      const direct = m === 0 && n === 0 && wave[2] < 0;
      const phase = direct ? { re: 1, im: 0 } : planeWave(minus(incident, wave), origin);
      sides.push(yield* radiate({ wave, gamma, direct, phase }, spectra[at]));
    }
    const [[r, above], [t, below]] = sides;
    const flux = gamma / -incident[2];
    orders.push({
      m,
      n,
      reflectance: flux * above,
      transmittance: flux * below,
      r,
      t,
      waveVector,
      gamma,
    });
    yield;
  }
  return orders;
}

export function absorptanceOf(orders: Order<unknown>[]): number {
  return orders.reduce((rest, order) => rest - order.reflectance - order.transmittance, 1);
}

/**
 * The Fourier sums Σ strength·exp(−i wave·point), for each wave and each complex strength. A wave
 * may have a fourth number, a decay rate that adds the factor exp(−rate·z). Every z must then be at
 * least 0.
 */
export function* spectraOf(
  waves: (readonly number[])[],
  points: Points,
  strengths: Float64Array,
): Steps<Complex[][]> {
  const count = points.length / 3;
  if (count === 0) return waves.map(() => []);
  const length = strengths.length / (2 * count);
  const sums = workspace(2 * length * waves.length);
  const packed = toWorkspace([0, 1, 2, 3].flatMap((axis) => waves.map((wave) => wave[axis] ?? 0)));
  yield routines.sourceSpectra(
    { waves: packed, points, strengths, sums },
    { count: waves.length, nanoseconds: NANOSECONDS.spectrumTerm * count * waves.length },
  );
  return waves.map((_, i) =>
    Array.from({ length }, (_, row) => COMPLEX.read(sums, 2 * (i * length + row))),
  );
}
