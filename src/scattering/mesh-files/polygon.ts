// Cutting a polygon in space, convex or not, into triangles that turn as it does.
import { cross, dot, length, minus, plus, type Vector } from '../../math/vector';
import { tooLarge } from '../memory';
import { refuseIfTooMany } from './errors';
import { vertexAt } from './flat-mesh';

/** The work of clipping ears grows as the square of a face's corners. This bounds a file's sum. */
const MOST_WORK = 2 ** 24;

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
function clipEars(points: Vector[]): number[] | undefined {
  const turn = turnIn(points);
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
    return room / (dot(u, u) + dot(v, v) - dot(u, v)) || 0;
  };
  const scores = ring.map(scoreAt);
  const triangles: number[] = [];
  while (ring.length > 2) {
    let best = 0;
    for (let i = 1; i < ring.length; i++) if (scores[i] > scores[best]) best = i;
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

/** The triangles of a file's faces. */
export class Triangulation {
  readonly triangles: number[] = [];
  private work = 0;

  constructor(private readonly vertices: ArrayLike<number>) {}

  /** Adds the face's triangles, or else says what is wrong with it. */
  add(face: readonly number[]): string | undefined {
    const at = (corner: number): Vector => vertexAt(this.vertices, corner);
    // At a pole, a quadrangle has one corner twice.
    const corners =
      face.length === 3
        ? face
        : face.filter((corner, i) => !coincide(at(corner), at(face.at(i - 1) as number)));
    if (corners.length === 3) this.triangles.push(...corners);
    else if (corners.length > 3) {
      this.work += corners.length ** 2;
      if (this.work > MOST_WORK)
        throw tooLarge("The file's faces have too many corners: export it as triangles");
      const ears = clipEars(corners.map(at));
      if (!ears) return 'the face crosses itself, or has no area';
      for (const i of ears) this.triangles.push(corners[i]);
    }
    refuseIfTooMany(this.triangles.length / 3, 'triangles');
    return undefined;
  }
}
