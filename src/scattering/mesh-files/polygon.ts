// Cutting a polygon in space, convex or not, into triangles that turn as it does.
import { cross, dot, length, minus, plus, type Vector } from '../../math/vector';
import { vertexAt } from './flat-mesh';

/** The work of clipping ears grows as the square of the corners. */
const MOST_CLIPPED = 1024;

/** Twice the area of the triangle of three corners, negative if it turns against the polygon. */
type Turn = (a: number, b: number, c: number) => number;

function turnIn(points: Vector[]): Turn {
  const spokes = points.map((point) => minus(point, points[0]));
  const normal = spokes
    .map((spoke, i) => cross(spoke, spokes[(i + 1) % spokes.length]))
    .reduce(plus);
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const [x, y] = [1, 2].map((k) => Float64Array.from(spokes, (spoke) => spoke[(axis + k) % 3]));
  const scale = length(normal) / normal[axis];
  return (a, b, c) => scale * ((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]));
}

/** Takes the fattest ear each time, so that corners in a straight line make no sliver. */
function clipEars(points: Vector[], turn: Turn): number[] | undefined {
  const ring = [...points.keys()];
  const earAt = (i: number): number[] => [
    ring.at(i - 1) as number,
    ring[i],
    ring[(i + 1) % ring.length],
  ];
  /** The ear's height, or its distance from another corner if less, over its size. */
  const scoreAt = (i: number): number => {
    const [a, b, c] = earAt(i);
    let room = turn(a, b, c);
    for (let k = 0; k < ring.length && room > 0; k++) {
      const p = ring[k];
      const outside = Math.max(turn(b, a, p), turn(c, b, p), turn(a, c, p));
      // The bridge to a hole passes its ends twice.
      if (outside < room && ![a, b, c].some((end) => coincide(points[end], points[p])))
        room = outside;
    }
    const [u, v] = [minus(points[a], points[b]), minus(points[c], points[b])];
    return room / (dot(u, u) + dot(v, v) - dot(u, v));
  };
  const scores = ring.map(scoreAt);
  const triangles: number[] = [];
  while (ring.length > 2) {
    let best = 0;
    for (let i = 1; i < ring.length; i++)
      if (!(scores[i] <= scores[best]) && scores[i] > 0) best = i;
    if (!(scores[best] > 0)) return undefined;
    triangles.push(...earAt(best));
    ring.splice(best, 1);
    scores.splice(best, 1);
    for (const i of [best + ring.length - 1, best])
      scores[i % ring.length] = scoreAt(i % ring.length);
  }
  return triangles;
}

function coincide(a: Vector, b: Vector): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

/** Adds the polygon's triangles to the list, or else says what is wrong with it. */
export function triangulate(
  vertices: ArrayLike<number>,
  polygon: readonly number[],
  triangles: number[],
): string | undefined {
  const at = (corner: number): Vector => vertexAt(vertices, corner);
  // At a pole, a quadrangle has one corner twice.
  const corners =
    polygon.length === 3
      ? polygon
      : polygon.filter((corner, i) => !coincide(at(corner), at(polygon.at(i - 1) as number)));
  if (corners.length <= 3) {
    if (corners.length === 3) triangles.push(...corners);
    return undefined;
  }
  const points = corners.map(at);
  const turn = turnIn(points);
  if (corners.length > MOST_CLIPPED) {
    for (let i = 2; i < corners.length; i++) {
      if (!(turn(0, i - 1, i) >= 0)) return `a face of over ${MOST_CLIPPED} corners must be convex`;
      triangles.push(corners[0], corners[i - 1], corners[i]);
    }
    return undefined;
  }
  const ears = clipEars(points, turn);
  if (!ears) return 'the face crosses itself, or has no area';
  triangles.push(...ears.map((i) => corners[i]));
  return undefined;
}
