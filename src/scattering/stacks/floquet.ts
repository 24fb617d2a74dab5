// The Floquet orders that take part in the coupling to the stacks, propagating or not.
import type { Steps } from '../../backend/steps';
import { orderGrid, pointsWithin } from '../../green/enumerate';
import { dot as exactDot, rateOf, waveVector } from '../../green/geometry';
import { times } from '../../math/complex';
import type { DoubleDouble } from '../../math/double-double-arithmetic';
import { dot, type Vector } from '../../math/vector';
import type { Complex } from '../../types';
import { sVectorOf } from '../electromagnetic/waves';
import { indicesOf } from '../orders';
import type { Problem } from '../problem';
import type { Medium } from './read';

export interface FloquetOrder {
  /** The indices in the caller's basis. */
  m: number;
  n: number;
  /** The in-plane wave vector K. */
  wave: Vector;
  /** The horizontal unit vector u for which ẑ × u is the s vector. It is parallel to ±K. */
  along: Vector;
  /** K·u, which is |K| unless the angle of incidence is negative. */
  wavenumber: number;
  /** The decay rate κ = √(|K|² − k²) in the host. It is −iγ if the order propagates there. */
  rate: Complex;
  squareOfK: DoubleDouble;
  /** Whether the Green's function omits the order's term in 1/κ, because it nearly grazes. */
  isOmitted: boolean;
}

/** The orders with |K| up to `radius`, by increasing |K|. */
export function* ordersWithin(problem: Problem, radius: number): Steps<FloquetOrder[]> {
  const { geometry, grazing } = problem;
  const orders: FloquetOrder[] = [];
  for (const [i, j] of pointsWithin(orderGrid(geometry), radius)) {
    const exact = waveVector(geometry, i, j);
    const wave: Vector = [exact.x.hi, exact.y.hi, 0];
    const [m, n] = indicesOf(problem, wave);
    const [sx, sy] = sVectorOf(problem, wave);
    const along: Vector = [sy, -sx, 0];
    const squareOfK = exactDot(exact, exact);
    orders.push({
      m,
      n,
      wave,
      along,
      wavenumber: dot(wave, along),
      rate: rateOf(squareOfK, geometry.k).value,
      squareOfK,
      isOmitted: grazing.some((order) => order.m === i && order.n === j),
    });
    yield;
  }
  return orders.sort((a, b) => a.squareOfK.hi - b.squareOfK.hi);
}

export function rateIn({ k }: Problem, { squareOfK }: FloquetOrder, { index }: Medium): Complex {
  return rateOf(squareOfK, times(k, index)).value;
}

export function isSpecular({ m, n }: FloquetOrder): boolean {
  return m === 0 && n === 0;
}
