// The orders of a lattice that nearly graze it, for real k. Each gives the Green's function a term
// exp(iK·r)/2Aκ that is infinite at a Wood anomaly. A plan may leave that term out, and the rest is
// then finite. Whoever asks for that accounts for the term itself.
import { modulus } from '../math/complex';
import type { Complex } from '../types';
import { orderGrid, pointsWithin } from './enumerate';
import { dot, type Geometry, type Pair, rateOf, waveVector } from './geometry';
import { GRAZING } from './tuning';

export interface GrazingOrder {
  /** Its numbers in the frame of the kernels. */
  m: number;
  n: number;
  /** K */
  wave: Pair;
  /** κ = √(|K|² − k²), which is −iγ if it propagates. */
  rate: Complex;
}

export function grazingOrders(geometry: Geometry): GrazingOrder[] {
  const { k, area } = geometry;
  const largest = Math.min(GRAZING.ofCell / Math.sqrt(area), GRAZING.ofWave * k.re);
  return [...pointsWithin(orderGrid(geometry), k.re + largest)]
    .map(([m, n]): GrazingOrder => {
      const wave = waveVector(geometry, m, n);
      return { m, n, wave: [wave.x.hi, wave.y.hi], rate: rateOf(dot(wave, wave), k).value };
    })
    .filter(({ rate }) => modulus(rate) < largest);
}

/** The orders within the radius, but for the grazing ones. */
export function* ordinaryOrders(
  problem: Geometry & { grazing: readonly GrazingOrder[] },
  radius: number,
): Generator<[number, number]> {
  for (const [m, n] of pointsWithin(orderGrid(problem), radius)) {
    if (!problem.grazing.some((order) => order.m === m && order.n === n)) yield [m, n];
  }
}
