// The best orders that some meshes give, and an estimate of the error of their efficiencies.
//
// An error that falls as the pth power of the mesh size is the change from a mesh ρ times as coarse,
// over ρᵖ − 1. The change is taken of the amplitudes too, which cannot agree by chance as two
// efficiencies on either side of a peak do. Amplitudes can, where the error passes through an extreme,
// so a third mesh and the form of the bodies each set a least value.
import { add, modulus, multiply, subtract } from '../../math/complex';
import type { Complex } from '../../types';
import { UNIT_RADIAL } from '../geometry/solid';
import { coarsestEdge, meanThickness } from '../geometry/surface';
import { absorptanceOf } from '../orders';
import type { Problem } from '../problem';
import type { Order, Polarized } from '../types';
import { type MeshedBody, trianglesOf } from './bodies';
import type { Level } from './level';
import { LINEAR } from './polarization';
import { ESTIMATE } from '../tuning';

type Orders = Order<Polarized>[];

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
const fluxOf = ({ incident }: Problem, gamma: number): number => gamma / -incident[2];

/** The orders whose amplitudes are a weighted sum of these. */
function superpose(problem: Problem, weights: Complex[], terms: Orders[]): Orders {
  return terms[0].map(({ m, n, waveVector, gamma }, i) => {
    const [r, t] = SIDES.map(([side]) => {
      const [s, p] = LINEAR.map((part) =>
        terms.map((orders, j) => multiply(weights[j], orders[i][side][part])).reduce(add),
      );
      return { s, p };
    });
    const [reflectance, transmittance] = [r, t].map(
      (each) => fluxOf(problem, gamma) * powerOf(each),
    );
    return { m, n, reflectance, transmittance, r, t, waveVector: [...waveVector], gamma };
  });
}

/** The change of each side of each order, as four real numbers whose square is a power. */
function stepsBetween(problem: Problem, from: Orders, to: Orders): number[][] {
  return to.flatMap((order, i) =>
    SIDES.map(([side]) =>
      LINEAR.flatMap((part) => {
        const { re, im } = subtract(order[side][part], from[i][side][part]);
        return [re, im].map((value) => value * Math.sqrt(fluxOf(problem, order.gamma)));
      }),
    ),
  );
}

/** The most that an efficiency changes, or would if its amplitude had moved along itself. */
function changeBetween(problem: Problem, from: Orders, to: Orders, lossy: boolean): number {
  const steps = stepsBetween(problem, from, to);
  return to.reduce((most, order, i) => {
    const changes = SIDES.map(([side, efficiency], j) => {
      const direct = order.m === 0 && order.n === 0 && side === 't';
      // The direct wave mostly turns. Without loss, its efficiency follows from the others.
      const share = direct ? Number(lossy) * ESTIMATE.directShare : 1;
      const size = Math.sqrt(order[efficiency]) + Math.sqrt(from[i][efficiency]);
      const moved = share * size * Math.hypot(...steps[2 * i + j]);
      return Math.max(moved, Math.abs(order[efficiency] - from[i][efficiency]));
    });
    return Math.max(most, ...changes);
  }, 0);
}

/** How many times as finely the second meshes divide a length. */
function finenessOf(from: MeshedBody[], to: MeshedBody[]): number {
  return Math.sqrt(trianglesOf(to) / trianglesOf(from));
}

function kindOf({ solid, sharp, permittivity }: MeshedBody): keyof typeof ESTIMATE.order {
  // On meshes that can be afforded, the lobes of a star-shaped body converge no faster than edges.
  if (!sharp) return solid && solid.radial !== UNIT_RADIAL ? 'sharp' : 'smooth';
  return permittivity.re < 0 ? 'sharpMetal' : 'sharp';
}

/** The error over the change, for the body where that is largest. */
function errorPerChange(other: Level, { bodies }: Level, extraOrder = 0): number {
  const ratios = bodies.map((body, i) => {
    const order = ESTIMATE.order[kindOf(body)] + extraOrder;
    return 1 / Math.abs(finenessOf([other.bodies[i]], [body]) ** order - 1);
  });
  return Math.max(0, ...ratios);
}

/** Whether a mesh is so far from resolving its body that a change of mesh says nothing. */
function isBlind({ k }: Problem, body: MeshedBody): boolean {
  const edge = coarsestEdge(body.surface);
  const thickness = meanThickness(body.surface);
  return Math.max(k, body.k.re) * edge > Math.PI || thickness < ESTIMATE.thinnest * edge;
}

/** How far the efficiencies are from those of an empty array. */
function effectOf(orders: Orders): number {
  return orders.reduce(
    (most, { m, n, reflectance, transmittance }) =>
      Math.max(most, reflectance, Math.abs(transmittance - Number(m === 0 && n === 0))),
    0,
  );
}

/**
 * Richardson's extrapolation, with the power that three meshes show. There is none unless both steps
 * go the same way, and shrink as a power that the method can have.
 */
function extrapolate(problem: Problem, levels: Level[], all: Orders[]): Orders | undefined {
  if (levels.length < 3) return undefined;
  const [coarse, middle, fine] = all.slice(-3);
  const [a, b] = [stepsBetween(problem, coarse, middle), stepsBetween(problem, middle, fine)].map(
    (steps) => steps.flat(),
  );
  const product = (u: number[], v: number[]): number => u.reduce((sum, x, i) => sum + x * v[i], 0);
  const shrinking = Math.sqrt(product(a, a) / product(b, b));
  if (!(product(a, b) > ESTIMATE.leastCosine * shrinking * product(b, b))) return undefined;

  const meshes = levels.slice(-3).map(({ bodies }) => bodies);
  if (meshes[0].some((body, i) => finenessOf([body], [meshes[1][i]]) <= 1)) return undefined;
  const [far, near] = [0, 1].map((i) => finenessOf(meshes[i], meshes[2]));
  const shrinkingAt = (power: number): number => (far ** power - 1) / (near ** power - 1) - 1;
  let [low, high]: readonly number[] = ESTIMATE.powers;
  if (!(shrinkingAt(low) < shrinking && shrinking < shrinkingAt(high))) return undefined;
  while (high - low > 1e-9) {
    const power = (low + high) / 2;
    [low, high] = shrinkingAt(power) < shrinking ? [power, high] : [low, power];
  }
  const ahead = 1 / (near ** low - 1);
  return superpose(problem, [real(1 + ahead), real(-ahead)], [fine, middle]);
}

/** The last level is the one to report, and those before it are to judge it by. */
export function bestOf(problem: Problem, levels: Level[], { s, p }: Polarized): Estimate {
  const all = levels.map(({ orders }) => superpose(problem, [s, p], orders));
  const [last, plain] = [levels[levels.length - 1], all[all.length - 1]];
  const lossy = last.bodies.some(({ permittivity }) => permittivity.im > 0);
  const change = (from: Orders, to: Orders): number => changeBetween(problem, from, to, lossy);
  const withDefect = (orders: Orders, error: number): Estimate => {
    const absorptance = absorptanceOf(orders);
    const defect = lossy ? -absorptance : Math.abs(absorptance);
    return { orders, error: Math.max(Math.min(1, error), defect) };
  };

  // A small step of refinement can miss where the error lies, so the one before it counts too.
  const others = [levels.length - 2, levels.length - 3].filter((i) => i >= 0);
  const errors = others.map((i) => errorPerChange(levels[i], last) * change(all[i], plain));
  if (!errors.every(Number.isFinite) || last.bodies.some((body) => isBlind(problem, body))) {
    const before = all[others[0]];
    return withDefect(plain, Math.max(change(before, plain), effectOf(plain), effectOf(before)));
  }
  errors[0] = Math.max(errors[0], last.shapeError * effectOf(plain));
  if (last.rough) {
    const rough = superpose(problem, [s, p], last.rough.orders);
    errors.push(errorPerChange(last.rough, last, ESTIMATE.roughOrder) * change(rough, plain));
  }
  const estimate = withDefect(plain, Math.max(...errors));
  const limit = extrapolate(problem, levels, all);
  if (!limit) return estimate;

  const shares = last.bodies
    .map(kindOf)
    .flatMap((kind) => [
      ESTIMATE.ofCorrection[kind] * change(plain, limit),
      ESTIMATE.ofPlain[kind] * errors[0],
    ]);
  const alone = Math.max(...shares);
  const earlier = extrapolate(problem, levels.slice(0, -1), all.slice(0, -1));
  const confirmed = earlier
    ? Math.max(ESTIMATE.ofDifference * change(earlier, limit), ESTIMATE.confirmed * alone)
    : alone;
  const further = withDefect(limit, confirmed);
  return further.error < estimate.error ? further : estimate;
}
