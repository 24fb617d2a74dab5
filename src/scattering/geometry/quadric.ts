// Sums of squared distances from planes (Garland and Heckbert), and their least under constraints.
import { along, dot, length, minus, plus, times, unit, type Vector } from '../../math/vector';
import { AXES, STRAIGHT } from './features';

/** The weighted sum xᵀAx − 2b·x + c, with A by its `rows`. */
export interface Quadric {
  rows: readonly Vector[];
  b: Vector;
  c: number;
  weight: number;
}

/** The points x with normal·x = offset, for a unit normal. */
export interface Plane {
  normal: Vector;
  offset: number;
}

/** The weight of the distance from the start beside that from the planes, which may all be one. */
const PULL = 0.01;

export function planeQuadric({ normal, offset }: Plane, weight: number): Quadric {
  return {
    rows: normal.map((part) => times(weight * part, normal)),
    b: times(weight * offset, normal),
    c: weight * offset * offset,
    weight,
  };
}

export function addQuadrics(p: Quadric, q: Quadric): Quadric {
  return {
    rows: p.rows.map((row, k) => plus(row, q.rows[k])),
    b: plus(p.b, q.b),
    c: p.c + q.c,
    weight: p.weight + q.weight,
  };
}

function applied({ rows }: Quadric, x: Vector): Vector {
  return [dot(rows[0], x), dot(rows[1], x), dot(rows[2], x)];
}

/** The root mean square of the distances from the planes. */
export function distanceFrom(quadric: Quadric, x: Vector): number {
  const sum = dot(x, applied(quadric, x)) - 2 * dot(quadric.b, x) + quadric.c;
  return Math.sqrt(Math.max(0, sum / quadric.weight));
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
  const pull = PULL * quadric.weight;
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
    const slope = along(minus(applied(quadric, x), quadric.b), pull, minus(x, start));
    x = along(x, -dot(slope, step) / dot(step, image), step);
    taken.push({ step, image });
  }
  return x;
}
