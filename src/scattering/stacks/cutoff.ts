// Chooses how many orders couple the bodies to the stacks.
//
// A body at a distance from the stacks needs only the orders that reach across the gap. One in
// contact needs all that its mesh can resolve. Their radius |K| is then inversely proportional to
// the mesh size, so the meshes that the error estimate compares differ in their orders too, and a
// tolerance refines both.
import { modulus } from '../../math/complex';
import { countTriangles, type MeshedBody } from '../electromagnetic/bodies';
import { EQUILATERAL_AREA } from '../geometry/meshing';
import { areaOf, sumOver } from '../geometry/surface';
import { STACK_ORDERS } from '../tuning';
import { MIDPOINT_RADIUS } from './core-waves';
import type { FloquetOrder } from './floquet';
import { isTransparent } from './read';
import { heightsOf, maxWavenumberOf, mediaWithin, type Structure } from './structure';

/**
 * The surface charge is constant on each triangle, so the orders beyond |K| add a term in 1/K² to
 * the matrix. Those from half the radius on therefore count 4/3, which is Richardson extrapolation.
 */
export const TAIL_WEIGHT = 4 / 3;

/**
 * On a guided mode, a stack magnifies an order by up to the reciprocal of the rounding error. So the
 * orders are listed until they decay by e to this power on their way to the stack, and the coupling
 * drops those that return too weak.
 */
const RESONANT_DECAY = -Math.log(Number.EPSILON) / 2;

export interface Cutoff {
  /** The largest |K| of an order. */
  radius: number;
  /** The |K| from which the orders also stand for those beyond the radius. */
  tail: number;
  /** Whether a limit left so few orders that they do not resolve some body's mesh at all. */
  hasTooFewOrders: boolean;
}

/** The radius that holds every order that propagates in the host or in a half-space, or nearly. */
export function leastRadiusOf({ problem: { k }, sides }: Structure): number {
  const indices = sides.map(({ end }) => (isTransparent(end) ? end.index.re : 0));
  return MIDPOINT_RADIUS * k * Math.max(1, ...indices);
}

/** The radii that one body asks for on account of one face. */
interface Radii {
  /** The orders that reach across the gap. */
  reaching: number;
  /** The orders that resolve the mesh well, as far as a guided mode could return them. */
  wanted: number;
  /** The orders that resolve the mesh at all, as far as they reach across the gap. */
  needed: number;
}

/**
 * Between a body and a dense stack, the normal field in the host is large, by the ratio of the
 * permittivities. The error of leaving out the high orders grows with that ratio.
 */
function radiiOf({ problem, sides }: Structure, body: MeshedBody, decay: number): Radii[] {
  const { radiansPerEdge, maxContrast, minRadiansPerEdge } = STACK_ORDERS;
  const area = sumOver(body.surface, areaOf);
  const edge = Math.sqrt(area / (EQUILATERAL_AREA * countTriangles([body])));
  return heightsOf(body).map((z, face) => {
    const side = sides[face];
    const gap = Math.max(0, side.direction * (side.z - z));
    const sizes = mediaWithin(side, edge).map(({ permittivity }) => modulus(permittivity));
    const contrast = Math.min(maxContrast, Math.max(1, ...sizes));
    const [reaching, resonant] = [decay, Math.max(decay, RESONANT_DECAY)].map((power) =>
      Math.hypot(problem.k, power / gap),
    );
    return {
      reaching,
      wanted: Math.min(resonant, (radiansPerEdge * Math.sqrt(contrast)) / edge),
      needed: Math.min(reaching, minRadiansPerEdge / edge),
    };
  });
}

/** Orders that decay by e to the power `decay` between a body and a face are left out. */
export function cutoffFor(structure: Structure, bodies: MeshedBody[], decay: number): Cutoff {
  const radii = bodies.flatMap((body) => radiiOf(structure, body, decay));
  const [reaching, wanted, needed] = (['reaching', 'wanted', 'needed'] as const).map((key) =>
    Math.max(0, ...radii.map((each) => each[key])),
  );
  const maxOrders = STACK_ORDERS.maxPerTriangle * countTriangles(bodies);
  // A curved body's mesh can dip slightly into a stack, where the returning waves grow.
  const dip = Math.max(0, ...structure.sides.map(({ gap }) => -gap));
  const limit = Math.min(
    Math.sqrt((4 * Math.PI * maxOrders) / structure.problem.lattice.area),
    STACK_ORDERS.maxGrowth / dip,
  );
  const radius = Math.max(leastRadiusOf(structure), Math.min(wanted, limit));
  const hasTail = radius < reaching && radius / 2 > MIDPOINT_RADIUS * maxWavenumberOf(structure);
  return { radius, tail: hasTail ? radius / 2 : Infinity, hasTooFewOrders: radius < needed };
}

export function isInTail({ tail }: Cutoff, { wavenumber }: FloquetOrder): boolean {
  return Math.abs(wavenumber) > tail;
}
