// Estimates the error of the diffraction efficiencies from solutions on several meshes, and applies
// Richardson extrapolation where they converge steadily.
//
// If the error falls as the pth power of the mesh size, it equals the change from a mesh ρ times as
// coarse, divided by ρᵖ − 1. The change is measured in the complex amplitudes too, because two
// efficiencies on either side of a resonance peak can agree by chance. Even amplitudes can agree
// where the error passes through an extremum, so a third, much coarser mesh and the bodies' shapes
// (shape-error.ts) each set a floor for the estimate.
import { add, modulus, multiply, subtract } from '../../math/complex';
import type { Complex } from '../../types';
import { isEllipsoid } from '../geometry/solid';
import { absorptanceOf } from '../orders';
import type { Problem } from '../problem';
import type { Order, Polarized } from '../types';
import { type MeshedBody, countTriangles } from './bodies';
import { isLossy, isMetallic } from './material';
import { S_AND_P } from './polarization';
import type { Resolution } from './resolution';
import { remeshingErrorOf } from './shape-error';
import { ESTIMATE } from '../tuning';

type Orders = Order<Polarized>[];

/** What the estimate needs to know of the planar stacks. */
export interface Stacking {
  /** The orders with no bodies present, for s and for p incidence. */
  bare: Orders[];
  isLossy: boolean;
  /** Whether a limit left out so many orders that a comparison of levels cannot show their effect. */
  hasTooFewOrders: boolean;
}

/** What the estimate needs of the solution on one set of meshes. */
export interface Sample extends Resolution {
  bodies: MeshedBody[];
  /** The propagating orders for s and for p incidence. */
  orders: Orders[];
  /** The solution on much coarser meshes, which exposes two levels that agree by chance. */
  coarseCheck?: Sample | undefined;
  stacking?: Stacking | undefined;
}

export interface Estimate {
  orders: Orders;
  error: number;
}

const SIDES = [
  ['r', 'reflectance'],
  ['t', 'transmittance'],
] as const;

const real = (re: number): Complex => ({ re, im: 0 });
const powerOf = ({ s, p }: Polarized): number => modulus(s) ** 2 + modulus(p) ** 2;
/** The factor from an order's squared amplitude to its efficiency: γ over the incident wave's γ. */
const fluxOf = ({ incident }: Problem, order: Order<Polarized>, side: 'r' | 't'): number =>
  (side === 't' ? (order.gammaBelow ?? order.gamma) : order.gamma) / -incident[2];

/** Returns the orders whose amplitudes are the weighted sum of those in `terms`. */
function superpose(problem: Problem, weights: Complex[], terms: Orders[]): Orders {
  return terms[0].map((order, i) => {
    const [r, t] = SIDES.map(([side]) => {
      const [s, p] = S_AND_P.map((part) =>
        terms.map((orders, j) => multiply(weights[j], orders[i][side][part])).reduce(add),
      );
      return { s, p };
    });
    const reflectance = fluxOf(problem, order, 'r') * powerOf(r);
    const transmittance = fluxOf(problem, order, 't') * powerOf(t);
    return { ...order, reflectance, transmittance, r, t, waveVector: [...order.waveVector] };
  });
}

/**
 * The change of each reflected and transmitted amplitude, as four real numbers (s and p, real and
 * imaginary). They are scaled so that their sum of squares is an efficiency.
 */
function amplitudeChanges(problem: Problem, from: Orders, to: Orders): number[][] {
  return to.flatMap((order, i) =>
    SIDES.map(([side]) =>
      S_AND_P.flatMap((part) => {
        const { re, im } = subtract(order[side][part], from[i][side][part]);
        return [re, im].map((value) => value * Math.sqrt(fluxOf(problem, order, side)));
      }),
    ),
  );
}

/**
 * The maximum change of an efficiency. Each change of an amplitude also counts as if it had been
 * entirely in the modulus, where it would affect the efficiency most.
 */
function changeBetween(problem: Problem, from: Orders, to: Orders, lossy: boolean): number {
  const steps = amplitudeChanges(problem, from, to);
  return to.reduce((max, order, i) => {
    const changes = SIDES.map(([side, efficiency], j) => {
      const direct = order.m === 0 && order.n === 0 && side === 't';
      // The directly transmitted wave changes mostly in phase. Without loss, its efficiency follows
      // from the others by conservation of energy.
      const share = direct ? Number(lossy) * ESTIMATE.directShare : 1;
      const modulusSum = Math.sqrt(order[efficiency]) + Math.sqrt(from[i][efficiency]);
      const moved = share * modulusSum * Math.hypot(...steps[2 * i + j]);
      return Math.max(moved, Math.abs(order[efficiency] - from[i][efficiency]));
    });
    return Math.max(max, ...changes);
  }, 0);
}

/** The refinement ratio: the typical edge of the meshes `from`, divided by that of `to`. */
function refinementRatio(from: MeshedBody[], to: MeshedBody[]): number {
  return Math.sqrt(countTriangles(to) / countTriangles(from));
}

/** The order of convergence that the estimate assumes for a body. */
function assumedOrderOf(body: MeshedBody): number {
  const { sharp, solid } = body;
  // A parametric body may have ripples, and unlike a star-shaped one it has no floor for them.
  const isParametric = solid && !isEllipsoid(solid) && !solid.form.radial;
  if (!sharp) return isParametric ? ESTIMATE.sharpOrder : ESTIMATE.smoothOrder;
  return isMetallic(body) ? ESTIMATE.sharpMetalOrder : ESTIMATE.sharpOrder;
}

/** The factor 1/|ρᵖ − 1| from the change between two levels to the error, for the worst body. */
function errorPerChange(other: Sample, { bodies }: Sample, extraOrder = 0): number {
  const ratios = bodies.map((body, i) => {
    const order = assumedOrderOf(body) + extraOrder;
    return 1 / Math.abs(refinementRatio([other.bodies[i]], [body]) ** order - 1);
  });
  return Math.max(0, ...ratios);
}

/** The maximum difference between an efficiency and its value with no bodies present. */
function scatteringStrength(orders: Orders, bare: Orders | undefined): number {
  return orders.reduce((max, { m, n, reflectance, transmittance }, i) => {
    const empty = bare?.[i] ?? { reflectance: 0, transmittance: Number(m === 0 && n === 0) };
    const changes = [reflectance - empty.reflectance, transmittance - empty.transmittance];
    return Math.max(max, ...changes.map(Math.abs));
  }, 0);
}

/**
 * Richardson extrapolation, with the order of convergence observed on the last three levels. It
 * returns `undefined` if a mesh is too coarse, or unless the two successive changes point the same
 * way and shrink no faster than the method can. If they hardly shrink, the correction is huge.
 */
export function extrapolate(problem: Problem, levels: Sample[], all: Orders[]): Orders | undefined {
  if (levels.length < 3) return undefined;
  const [coarse, middle, fine] = all.slice(-3);
  const [a, b] = [
    amplitudeChanges(problem, coarse, middle),
    amplitudeChanges(problem, middle, fine),
  ].map((steps) => steps.flat());
  const product = (u: number[], v: number[]): number => u.reduce((sum, x, i) => sum + x * v[i], 0);
  const changeRatio = Math.sqrt(product(a, a) / product(b, b));
  if (!(product(a, b) > ESTIMATE.minCosine * changeRatio * product(b, b))) return undefined;

  const meshes = levels.slice(-3).map(({ bodies }) => bodies);
  const isUsable = (body: MeshedBody, i: number): boolean =>
    countTriangles([body]) >= ESTIMATE.minTriangles && refinementRatio([body], [meshes[1][i]]) > 1;
  if (!meshes[0].every(isUsable)) return undefined;
  const [far, near] = [0, 1].map((i) => refinementRatio(meshes[i], meshes[2]));
  const changeRatioAt = (power: number): number => (far ** power - 1) / (near ** power - 1) - 1;
  let [low, high]: number[] = [0, ESTIMATE.maxObservedOrder];
  if (!(changeRatio < changeRatioAt(high))) return undefined;
  while (high - low > 1e-9) {
    const power = (low + high) / 2;
    [low, high] = changeRatioAt(power) < changeRatio ? [power, high] : [low, power];
  }
  const correction = 1 / (near ** high - 1);
  return superpose(problem, [real(1 + correction), real(-correction)], [fine, middle]);
}

/**
 * Returns the best available orders for a polarization, with their estimated error. They are those
 * of the last level, or the extrapolated ones if that estimate is smaller. The estimate is never
 * below the violation of energy conservation.
 */
export function estimateOrders(problem: Problem, levels: Sample[], { s, p }: Polarized): Estimate {
  const all = levels.map(({ orders }) => superpose(problem, [s, p], orders));
  const [last, computed] = [levels[levels.length - 1], all[all.length - 1]];
  const { stacking } = last;
  const lossy = last.bodies.some(isLossy) || stacking?.isLossy === true;
  const bare = stacking && superpose(problem, [s, p], stacking.bare);
  const strengthOf = (orders: Orders): number => scatteringStrength(orders, bare);
  const change = (from: Orders, to: Orders): number => changeBetween(problem, from, to, lossy);
  const withEnergyDefect = (orders: Orders, error: number): Estimate => {
    const absorptance = absorptanceOf(orders);
    const defect = lossy ? -absorptance : Math.abs(absorptance);
    return { orders, error: Math.max(Math.min(1, error), defect) };
  };

  // One small step of refinement can miss the source of the error, so the last level is compared
  // with both of the two before it.
  const others = [levels.length - 2, levels.length - 3].filter((i) => i >= 0);
  const errors = others.map((i) => errorPerChange(levels[i], last) * change(all[i], computed));
  if (!errors.every(Number.isFinite) || last.isUnresolved || stacking?.hasTooFewOrders) {
    const before = all[others[0]];
    return withEnergyDefect(
      computed,
      Math.max(change(before, computed), strengthOf(computed), strengthOf(before)),
    );
  }
  errors[0] = Math.max(errors[0], last.shapeError * strengthOf(computed));
  if (last.coarseCheck) {
    const coarseCheck = superpose(problem, [s, p], last.coarseCheck.orders);
    errors.push(
      errorPerChange(last.coarseCheck, last, ESTIMATE.coarseCheckExtraOrder) *
        change(coarseCheck, computed),
    );
  }
  const estimate = withEnergyDefect(computed, Math.max(...errors));
  const limit = extrapolate(problem, levels, all);
  if (!limit) return estimate;

  const lowestOrder = Math.min(...last.bodies.map(assumedOrderOf));
  const extrapolated = withEnergyDefect(
    limit,
    Math.max(
      (ESTIMATE.correctionFactor / lowestOrder) * change(computed, limit),
      ESTIMATE.unextrapolatedFactor * errors[0],
      // Extrapolation cannot recover the details that every mesh lacks.
      ...last.bodies.map((body) => remeshingErrorOf(body) * strengthOf(computed)),
    ),
  );
  return extrapolated.error < estimate.error ? extrapolated : estimate;
}
