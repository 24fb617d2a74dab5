// Tests whether the meshes of two bodies overlap.
import { minus, plus, times, type Vector } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import type { Lattice } from '../lattice';
import { boundsMeet } from './box-tree';
import { type Facet, facetsOf, firstIntersection, trianglesMeet } from './intersection';
import { CLEARANCE, refuseOverlaps } from './overlap';
import { boundsOf, diagonalOf, encloses, shellsOf, type Surface } from './surface';

/**
 * Whether two surfaces intersect, touch or contain one another, with the second moved by `offset`.
 */
export function* surfacesMeet(first: Surface, second: Surface, offset: Vector): Steps<boolean> {
  const surfaces = [
    first,
    { ...second, vertices: second.vertices.map((vertex) => plus(vertex, offset)) },
  ];
  const bounds = surfaces.map(({ vertices }) => boundsOf(vertices));
  // Half a box's diagonal is at most √3 radii, so this gap is below the clearance that the exact
  // shapes have already passed.
  const gap = (CLEARANCE / 4) * Math.min(...bounds.map(diagonalOf));
  if (!boundsMeet(bounds[0], bounds[1], gap)) return false;
  const near: Facet[][] = [];
  for (const [k, surface] of surfaces.entries())
    near.push((yield* facetsOf(surface)).filter((facet) => boundsMeet(facet, bounds[1 - k], gap)));
  const meet = (a: Facet, b: Facet): boolean => trianglesMeet(a.corners, b.corners, gap);
  if (yield* firstIntersection(near[0], near[1], gap, meet)) return true;
  for (const [k, surface] of surfaces.entries()) {
    for (const { vertices, triangles } of yield* shellsOf(surface)) {
      if (encloses(surfaces[1 - k], vertices[triangles[0][0]])) return true;
      yield;
    }
  }
  return false;
}

/**
 * Throws if the surface of `bodies[number]` meets its own periodic images. This comes before
 * meshing, so that a file in the wrong unit is not refused for its number of triangles.
 */
export function refuseOwnImages(lattice: Lattice, surface: Surface, number: number): Steps {
  const { low, high } = boundsOf(surface.vertices);
  const body = { place: [0, 0, 0] as const, half: times(0.5, minus(high, low)) };
  return refuseOverlaps(
    lattice,
    [body],
    (_, __, offset) => surfacesMeet(surface, surface, offset),
    {
      firstNumber: number,
    },
  );
}
