// Detects the flat faces, sharp edges and corners of a closed mesh, which coarsening must preserve.
import { cross, dot, length, minus, plus, unit, type Vector } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import type { BearingPlanes } from './bearing';
import { areaOf, cornersOf, edgeKey, normalOf, type Surface } from './surface';

/** A bend below this angle, in radians, is attributed to the rounding of a file's coordinates. */
export const ROUNDING_ANGLE = 2e-4;
/**
 * The cosine of the smallest bend that counts as sharp. At 40°, an octagon has corners, while a
 * decagon is taken to approximate a circle.
 */
export const SHARP_COSINE = Math.cos((40 * Math.PI) / 180);
/**
 * A planar region above this fraction of the total area is a flat face, not a facet of a curved
 * one.
 */
const LARGEST_FACET = 0.05;

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export interface Feature {
  /** The neighbouring vertices along a crease: a sharp edge, or the border of a flat face. */
  creases: number[];
  /** Unit vectors along which the vertex must not move, if the shape is to be preserved. */
  constraints: readonly Vector[];
}

const parallel = (a: Vector, b: Vector): boolean => length(minus(a, b)) < ROUNDING_ANGLE;

/** For each triangle, its neighbour across the edge that starts at each of its corners. */
function neighboursOf({ triangles }: Surface): number[][] {
  const owners = new Map<number, number>();
  triangles.forEach((triangle, i) =>
    triangle.forEach((from, k) => owners.set(edgeKey(from, triangle[(k + 1) % 3]), i)),
  );
  return triangles.map((triangle) =>
    triangle.map((from, k) => owners.get(edgeKey(triangle[(k + 1) % 3], from)) as number),
  );
}

/**
 * Labels each triangle with the index of the first triangle of its flat face, or with −1 if it lies
 * on a curved face. `fans` lists the triangles around each vertex.
 */
function flatFaces(
  surface: Surface,
  normals: Vector[],
  neighbours: number[][],
  fans: number[][],
  bearing: BearingPlanes,
): number[] {
  const areas = surface.triangles.map((triangle) => areaOf(cornersOf(surface, triangle)));
  const total = areas.reduce((sum, area) => sum + area);
  const planes = normals.map(() => -1);
  const flat = new Set<number>();
  normals.forEach((normal, first) => {
    if (planes[first] >= 0) return;
    planes[first] = first;
    let [area, sharplyBounded] = [0, true];
    const members = [first];
    for (const member of members) {
      area += areas[member];
      for (const next of neighbours[member]) {
        if (!parallel(normal, normals[next]))
          sharplyBounded &&= dot(normal, normals[next]) < SHARP_COSINE;
        else if (planes[next] < 0) planes[members[members.push(next) - 1]] = first;
      }
    }
    const isBearing = bearing.hold(cornersOf(surface, surface.triangles[first]));
    if (sharplyBounded || isBearing || area > LARGEST_FACET * total) flat.add(first);
  });
  // A planar region with an interior vertex is a flat face: a facet of a curved one has none.
  for (const fan of fans)
    if (fan.every((i) => planes[i] === planes[fan[0]])) flat.add(planes[fan[0]]);
  return planes.map((plane) => (flat.has(plane) ? plane : -1));
}

/**
 * The constraints on a vertex, from the unit directions of its creases and the normals of its
 * triangles. A corner or an apex is fixed, and a vertex on a straight crease may only slide along
 * it.
 */
function constraintsAt(creases: Vector[], normals: Vector[]): readonly Vector[] {
  if (creases.length === 0) {
    const mean = unit(normals.reduce(plus));
    return normals.every((normal) => dot(normal, mean) > SHARP_COSINE) ? [] : AXES;
  }
  if (creases.length !== 2 || -dot(creases[0], creases[1]) < SHARP_COSINE) return AXES;
  const straight = length(plus(creases[0], creases[1])) < ROUNDING_ANGLE;
  return straight ? [normals[0], cross(normals[0], creases[0])] : [];
}

/** Finds the creases and the constraints at each vertex. */
export function* featuresOf(surface: Surface, bearing: BearingPlanes): Steps<Feature[]> {
  const { vertices, triangles } = surface;
  const normals = triangles.map((triangle) => normalOf(cornersOf(surface, triangle)));
  const fans = vertices.map((): number[] => []);
  triangles.forEach((triangle, i) => triangle.forEach((vertex) => fans[vertex].push(i)));
  const neighbours = neighboursOf(surface);
  yield;
  const faces = flatFaces(surface, normals, neighbours, fans, bearing);
  yield;
  return fans.map((fan, vertex) => {
    const creased = fan.filter((i) => {
      const next = neighbours[i][triangles[i].indexOf(vertex)];
      return faces[i] !== faces[next] || dot(normals[i], normals[next]) < SHARP_COSINE;
    });
    const creases = creased.map((i) => triangles[i][(triangles[i].indexOf(vertex) + 1) % 3]);
    const fromCreases = constraintsAt(
      creases.map((end) => unit(minus(vertices[end], vertices[vertex]))),
      (creased.length > 0 ? creased : fan).map((i) => normals[i]),
    );
    const planes = new Set(fan.map((i) => faces[i]).filter((face) => face >= 0));
    return { creases, constraints: [...[...planes].map((face) => normals[face]), ...fromCreases] };
  });
}
