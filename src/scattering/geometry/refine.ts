// Dividing a surface's triangles without changing its form.
import { length, minus, plus, times } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import { coarsen } from './coarsen';
import { coarsestEdge, edgeKey, type Surface, type Triangle } from './surface';

/** Each round of `resample` halves the edges above this share of the longest. */
const SHORTENING = 0.95;

/** Halves every edge above `longest`, until none is. `admit` may refuse the count of triangles. */
export function* refine(
  surface: Surface,
  longest: number,
  admit: (triangles: number) => void,
): Steps<Surface> {
  const vertices = [...surface.vertices];
  const middles = new Map<number, number>();
  const span = (a: number, b: number): number => length(minus(vertices[a], vertices[b]));
  const middleOf = (a: number, b: number): number => {
    const key = edgeKey(Math.min(a, b), Math.max(a, b));
    if (!middles.has(key))
      middles.set(key, vertices.push(times(0.5, plus(vertices[a], vertices[b]))) - 1);
    return middles.get(key) as number;
  };

  // Whether an edge is halved depends on it alone, so neighbours agree. Taking the longest edge
  // first keeps the angles from shrinking.
  const triangles: Triangle[] = [];
  const pending = surface.triangles.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const triangle = next;
    const spans = triangle.map((vertex, k) => span(vertex, triangle[(k + 1) % 3]));
    const first = spans.indexOf(Math.max(...spans));
    const [a, b, c] = [0, 1, 2].map((k) => triangle[(first + k) % 3]);
    if (spans[first] <= longest) triangles.push(triangle);
    else pending.push([a, middleOf(a, b), c], [middleOf(a, b), b, c]);
    admit(triangles.length + pending.length);
    yield;
  }
  return { vertices, triangles };
}

/**
 * The surface with about `fineness`² times the triangles. It may have more: coarsening stops where it
 * would distort the form, and edges of one length are all halved together.
 */
export function* resample(
  surface: Surface,
  fineness: number,
  admit: (triangles: number) => void,
): Steps<Surface> {
  const wanted = surface.triangles.length * fineness ** 2;
  if (fineness < 1) return yield* coarsen(surface, Math.round(wanted));
  let finer = surface;
  while (finer.triangles.length < wanted) {
    const longest = coarsestEdge(finer);
    finer = yield* refine(finer, SHORTENING * longest, admit);
  }
  return finer;
}
