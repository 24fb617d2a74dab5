// Joining the vertices of a mesh that are at one place, or apart by rounding alone.
import { dot, length, minus, type Vector } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import { type Bounds, cornersOf, edgeKey, normalOf, type Surface, type Triangle } from './surface';

/** Over the mesh's size, from the rounding of doubles to that of a file with six digits. */
const ROUNDINGS = [0, 1e-12, 1e-9, 1e-7, 1e-6, 1e-5];
/** A few steps of a float, over its size. */
const FLOAT_NOISE = 4 * 2 ** -23;
/** Over the mesh's size, the most that is put down to floats far from the origin. */
const WIDEST_SEAM = 1e-3;
/** Of the normals of two triangles that lie on each other, to a thousandth of a radian. */
const FOLDED_COSINE = -Math.cos(1e-3);

/** A surface with the numbers that its vertices and triangles have in the caller's mesh. */
export interface NumberedSurface extends Surface {
  vertexNumbers: number[];
  triangleNumbers: number[];
}

/** The distances to weld at, rising. The least that closes a mesh spares its small features. */
export function weldingDistances({ low, high }: Bounds): number[] {
  const size = length(minus(high, low));
  const distances = ROUNDINGS.map((rounding) => rounding * size);
  const farthest = Math.max(...[...low, ...high].map(Math.abs));
  const ofFloats = Math.min(FLOAT_NOISE * farthest, WIDEST_SEAM * size);
  return ofFloats > Math.max(...distances) ? [...distances, ofFloats] : distances;
}

/** Whether two neighbours lie back to back, as at the rim of a thin body whose sides were joined. */
export function isFolded(surface: Surface): boolean {
  const normals = new Map<number, Vector>();
  return surface.triangles.some((triangle) => {
    const normal = normalOf(cornersOf(surface, triangle));
    return triangle.some((from, k) => {
      const to = triangle[(k + 1) % 3];
      normals.set(edgeKey(from, to), normal);
      return dot(normal, normals.get(edgeKey(to, from)) ?? normal) < FOLDED_COSINE;
    });
  });
}

/** The cells of a grid that hold all within `distance` of the point, its own first. */
function cellsAbout(point: Vector, distance: number): string[] {
  if (distance === 0) return [point.join()];
  const [xs, ys, zs] = point.map((part) => {
    const place = part / (2 * distance);
    const cell = Math.round(place);
    return [cell, place < cell ? cell - 1 : cell + 1];
  });
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => `${x},${y},${z}`)));
}

/** Moves each vertex to an earlier one within `distance`, and drops the triangles that collapse. */
export function* weld(mesh: NumberedSurface, distance: number): Steps<NumberedSurface> {
  const { vertices } = mesh;
  const cells = new Map<string, number[]>();
  const targets: number[] = [];
  for (const [i, point] of vertices.entries()) {
    const keys = cellsAbout(minus(point, distance === 0 ? [0, 0, 0] : vertices[0]), distance);
    const target = keys
      .flatMap((key) => cells.get(key) ?? [])
      .find((other) => length(minus(vertices[other], point)) <= distance);
    if (target === undefined) cells.set(keys[0], [...(cells.get(keys[0]) ?? []), i]);
    targets.push(target ?? i);
    yield;
  }

  const numbers = new Map<number, number>();
  const numberOf = (vertex: number): number => {
    if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
    return numbers.get(vertex) as number;
  };
  const triangles: Triangle[] = [];
  const triangleNumbers: number[] = [];
  for (const [i, triangle] of mesh.triangles.entries()) {
    const [a, b, c] = triangle.map((vertex) => targets[vertex]);
    if (a === b || b === c || c === a) continue;
    triangles.push([numberOf(a), numberOf(b), numberOf(c)]);
    triangleNumbers.push(mesh.triangleNumbers[i]);
  }
  const kept = [...numbers.keys()];
  return {
    vertices: kept.map((i) => vertices[i]),
    vertexNumbers: kept.map((i) => mesh.vertexNumbers[i]),
    triangles,
    triangleNumbers,
  };
}
