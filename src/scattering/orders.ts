// The propagating orders, and what they carry.
import { multiply } from '../math/complex';
import { dot, minus, type Vector } from '../math/vector';
import { orderGrid, pointsWithin } from '../green/enumerate';
import { dot as exactDot, rateOf, waveVector } from '../green/geometry';
import type { Complex } from '../types';
import { pointAt, type Points } from './points';
import { planeWave, type Problem } from './problem';
import type { Steps } from '../backend/steps';
import type { Order } from './types';

/** The wave that an order sends to one side. */
export interface Outgoing {
  wave: Vector;
  gamma: number;
  /** It continues the incident wave. */
  direct: boolean;
  /** Carries an amplitude from the origin of the solve to the caller's. */
  phase: Complex;
}

/** An amplitude, and the square of its size. */
export type Radiated<Amplitude> = [Amplitude, number];

function propagating({
  k,
  incident,
  given,
  geometry,
}: Problem): Pick<Order<never>, 'm' | 'n' | 'waveVector' | 'gamma'>[] {
  const orders: ReturnType<typeof propagating> = [];
  // The circle is a little wide, and γ then decides to twice the precision.
  for (const [i, j] of pointsWithin(orderGrid(geometry), k * 1.001)) {
    const wave = waveVector(geometry, i, j);
    const gamma = -rateOf(exactDot(wave, wave), geometry.k).value.im;
    const [x, y] = [wave.x.hi, wave.y.hi];
    const [m, n] = given.map(
      (a) => Math.round(((x - incident[0]) * a[0] + (y - incident[1]) * a[1]) / (2 * Math.PI)) + 0,
    );
    if (gamma > 0) orders.push({ m, n, waveVector: [x, y], gamma });
  }
  return orders.sort((a, b) => a.m - b.m || a.n - b.n);
}

export function* ordersOf<Amplitude>(
  problem: Problem,
  origin: Vector,
  radiate: (outgoing: Outgoing) => Radiated<Amplitude>,
): Steps<Order<Amplitude>[]> {
  const { incident } = problem;
  const orders: Order<Amplitude>[] = [];
  for (const { m, n, waveVector, gamma } of propagating(problem)) {
    const [[r, above], [t, below]] = [1, -1].map((side) => {
      const wave: Vector = [...waveVector, side * gamma];
      const direct = m === 0 && n === 0 && side < 0;
      const phase = direct ? { re: 1, im: 0 } : planeWave(minus(incident, wave), origin);
      return radiate({ wave, gamma, direct, phase });
    });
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

/** Σ strength·exp(−i wave·point), for each pair of a real and an imaginary row of strengths. */
export function spectrumOf(wave: Vector, points: Points, strengths: Float64Array): Complex[] {
  const count = points.length / 3;
  const sums = Array.from({ length: strengths.length / (2 * count) }, () => ({ re: 0, im: 0 }));
  for (let i = 0; i < count; i++) {
    const angle = dot(wave, pointAt(points, i));
    const phase = { re: Math.cos(angle), im: -Math.sin(angle) };
    sums.forEach((sum, row) => {
      const term = multiply(phase, {
        re: strengths[2 * row * count + i],
        im: strengths[(2 * row + 1) * count + i],
      });
      sum.re += term.re;
      sum.im += term.im;
    });
  }
  return sums;
}
