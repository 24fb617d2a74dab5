// The flat faces, sharp edges and corners of a closed surface.
import { cross, dot, length, minus, plus, unit, type Vector } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import { areaOf, cornersOf, edgeKey, normalOf, type Surface } from './surface';

/** The angle below which a bend is only the rounding of a file's coordinates. */
export const STRAIGHT = 2e-4;
/** The cosine of the least sharp bend. An octagon has corners, and a decagon stands for a circle. */
const SHARP = Math.cos((40 * Math.PI) / 180);
/** The share of the area past which a plane is no mere facet of a curved face. */
const LARGEST_FACET = 0.05;

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export interface Feature {
  /** The vertices that a sharp edge, or the border of a flat face, joins this one to. */
  creases: number[];
  /** Unit vectors along which the vertex cannot move and keep the form. */
  held: readonly Vector[];
}

const parallel = (a: Vector, b: Vector): boolean => length(minus(a, b)) < STRAIGHT;

/** For each triangle, the one across the edge that leaves each of its corners. */
function neighboursOf({ triangles }: Surface): number[][] {
  const owners = new Map<number, number>();
  triangles.forEach((triangle, i) =>
    triangle.forEach((from, k) => owners.set(edgeKey(from, triangle[(k + 1) % 3]), i)),
  );
  return triangles.map((triangle) =>
    triangle.map((from, k) => owners.get(edgeKey(triangle[(k + 1) % 3], from)) as number),
  );
}

/** For each triangle, the first triangle of its flat face, or −1 if it is part of a curved one. */
function flatFaces(
  surface: Surface,
  normals: Vector[],
  neighbours: number[][],
  fans: number[][],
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
        if (!parallel(normal, normals[next])) sharplyBounded &&= dot(normal, normals[next]) < SHARP;
        else if (planes[next] < 0) planes[members[members.push(next) - 1]] = first;
      }
    }
    if (sharplyBounded || area > LARGEST_FACET * total) flat.add(first);
  });
  // A facet of a curved face has no vertex inside it.
  for (const fan of fans)
    if (fan.every((i) => planes[i] === planes[fan[0]])) flat.add(planes[fan[0]]);
  return planes.map((plane) => (flat.has(plane) ? plane : -1));
}

/** What holds a vertex by the run of its creases, given as unit vectors, and its triangles' normals. */
function heldByForm(creases: Vector[], normals: Vector[]): readonly Vector[] {
  if (creases.length === 0) {
    const mean = unit(normals.reduce(plus));
    return normals.every((normal) => dot(normal, mean) > SHARP) ? [] : AXES;
  }
  if (creases.length !== 2 || -dot(creases[0], creases[1]) < SHARP) return AXES;
  const straight = length(plus(creases[0], creases[1])) < STRAIGHT;
  return straight ? [normals[0], cross(normals[0], creases[0])] : [];
}

/** The feature at each vertex. */
export function* featuresOf(surface: Surface): Steps<Feature[]> {
  const { vertices, triangles } = surface;
  const normals = triangles.map((triangle) => normalOf(cornersOf(surface, triangle)));
  const fans = vertices.map((): number[] => []);
  triangles.forEach((triangle, i) => triangle.forEach((vertex) => fans[vertex].push(i)));
  const neighbours = neighboursOf(surface);
  yield;
  const faces = flatFaces(surface, normals, neighbours, fans);
  yield;
  return fans.map((fan, vertex) => {
    const creased = fan.filter((i) => {
      const next = neighbours[i][triangles[i].indexOf(vertex)];
      return faces[i] !== faces[next] || dot(normals[i], normals[next]) < SHARP;
    });
    const creases = creased.map((i) => triangles[i][(triangles[i].indexOf(vertex) + 1) % 3]);
    const byForm = heldByForm(
      creases.map((end) => unit(minus(vertices[end], vertices[vertex]))),
      (creased.length > 0 ? creased : fan).map((i) => normals[i]),
    );
    const planes = new Set(fan.map((i) => faces[i]).filter((face) => face >= 0));
    return { creases, held: [...[...planes].map((face) => normals[face]), ...byForm] };
  });
}
