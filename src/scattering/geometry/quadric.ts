// Sums of squared distances from planes (Garland and Heckbert), and their least under constraints.
import { along, dot, length, minus, unit, type Vector } from '../../math/vector';
import { AXES, STRAIGHT } from './features';

/** The weighted sum xᵀAx − 2b·x + c, as the upper triangle of A by rows, then b and c. */
export type Quadric = number[];

/** The points x with normal·x = offset, for a unit normal. */
export interface Plane {
  normal: Vector;
  offset: number;
}

/** The weight of the distance from the start beside that from the planes, which may all be one. */
const PULL = 0.01;

export const emptyQuadric = (): Quadric => Array<number>(10).fill(0);

export function planeQuadric({ normal, offset }: Plane, weight: number): Quadric {
  const quadric = [];
  for (let i = 0; i < 3; i++)
    for (let j = i; j < 3; j++) quadric.push(weight * normal[i] * normal[j]);
  for (let i = 0; i < 3; i++) quadric.push(weight * offset * normal[i]);
  quadric.push(weight * offset * offset);
  return quadric;
}

export function addTo(sum: Quadric, term: Quadric): Quadric {
  for (let k = 0; k < sum.length; k++) sum[k] += term[k];
  return sum;
}

const weightOf = (q: Quadric): number => q[0] + q[3] + q[5];

function applied(q: Quadric, x: Vector): Vector {
  return [
    q[0] * x[0] + q[1] * x[1] + q[2] * x[2],
    q[1] * x[0] + q[3] * x[1] + q[4] * x[2],
    q[2] * x[0] + q[4] * x[1] + q[5] * x[2],
  ];
}

/** The root mean square of the distances from the planes. */
export function distanceFrom(q: Quadric, x: Vector): number {
  const sum = dot(x, applied(q, x)) - 2 * (q[6] * x[0] + q[7] * x[1] + q[8] * x[2]) + q[9];
  return Math.sqrt(Math.max(0, sum / weightOf(q)));
}

/** The point near `start` on all the planes where the quadric is least, unless they miss each other by `slack`. */
export function leastPoint(
  quadric: Quadric,
  start: Vector,
  planes: readonly Plane[],
  slack: number,
): Vector | undefined {
  let x = start;
  const spent: Vector[] = [];
  const unspent = (v: Vector): Vector =>
    spent.reduce((rest, u) => along(rest, -dot(rest, u), u), v);
  for (const { normal, offset } of planes) {
    const [free, miss] = [unspent(normal), offset - dot(normal, x)];
    if (length(free) > 10 * STRAIGHT) {
      x = along(x, miss / dot(free, free), free);
      spent.push(unit(free));
    } else if (Math.abs(miss) > slack) return undefined;
  }

  // One exact step along each of the remaining directions, made conjugate, reaches the least.
  const pull = PULL * weightOf(quadric);
  const b: Vector = [quadric[6], quadric[7], quadric[8]];
  const taken: { step: Vector; image: Vector }[] = [];
  for (const axis of AXES) {
    const free = unspent(axis);
    if (length(free) < 0.5) continue;
    spent.push(unit(free));
    const step = taken.reduce(
      (rest, { step, image }) => along(rest, -dot(rest, image) / dot(step, image), step),
      free,
    );
    const image = along(applied(quadric, step), pull, step);
    const slope = along(minus(applied(quadric, x), b), pull, minus(x, start));
    x = along(x, -dot(slope, step) / dot(step, image), step);
    taken.push({ step, image });
  }
  return x;
}
