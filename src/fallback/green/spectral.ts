// Sums over the diffraction orders, as in native/green/spectral.hpp.
import type { Complex } from '../../types';
import { multiply, times } from '../../math/complex';
import { cisOfQuarterTurns } from '../math/sincos';
import { combination, exactly, minus } from '../../math/two-words';
import { DZ, Field, VALUE } from './field';
import { distance, type Method, type Point } from './periodic';
import type { Reader } from './reader';
import { besselK, planeWave, type Rate, readRate } from './waves';

export interface Order {
  /** Its weight and its phase at the point. */
  factor: Complex;
  kx: number;
  ky: number;
  rate: Rate;
}

export function readOrder(plan: Reader, { u, v }: Point): Order {
  const { hi, lo } = combination(plan.number(), u, plan.number(), v);
  const phase = cisOfQuarterTurns(hi, lo + (plan.number() * u.hi + plan.number() * v.hi));
  return {
    kx: plan.number(),
    ky: plan.number(),
    factor: multiply(plan.complex(), phase),
    rate: readRate(plan),
  };
}

/** Adds the order's factor times `profile`, with its derivatives along the array. */
export function addOrder(sum: Field, { factor, kx, ky }: Order, profile: Complex): Complex {
  const term = multiply(factor, profile);
  sum.add(VALUE, term);
  sum.addAlong({ re: -term.im, im: term.re }, kx, ky, 0);
  return term;
}

export const planeOrders: Method = (_, plan, p) => {
  const field = new Field();
  field.addAll(plan, (sum) => {
    const order = readOrder(plan, p);
    const term = addOrder(sum, order, planeWave(order.rate, exactly(Math.abs(p.z))));
    sum.add(DZ, multiply(term, order.rate.value), -Math.sign(p.z));
  });
  p.omit = false;
  return field;
};

export const cylinderOrders: Method = (_, plan, p) => {
  const [normalX, normalY] = [plan.number(), plan.number()];
  const across = combination(normalX, p.x, normalY, p.y);
  const field = new Field();
  field.addAll(plan, (sum) => {
    const order = readOrder(plan, p);
    const y = minus(across, exactly(plan.number()));
    const rho = distance(exactly(0), y, p.z);
    const { value, slope } = besselK(order.rate, rho);
    addOrder(sum, order, value);
    sum.addAlong(
      times(1 / rho.hi, multiply(order.factor, slope)),
      y.hi * normalX,
      y.hi * normalY,
      p.z,
    );
  });
  p.omit = false;
  return field;
};
