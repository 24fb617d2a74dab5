// Validates the caller's bodies, meshes them, and places them in the unit cell.
import { isRecord } from '../../arguments/arrays';
import { wrongType } from '../../arguments/errors';
import { readSettings } from '../../arguments/options';
import type { Vector } from '../../math/vector';
import { EQUILATERAL_AREA } from '../geometry/meshing';
import { type Placed, refuseOverlaps, solidsMeet } from '../geometry/overlap';
import { placeMesh, planSolidMesh, refuseCrossedFacets } from '../geometry/placed-mesh';
import { isMesh, readPlacement, SHAPE_OR_MESH } from '../geometry/shapes';
import { type Solid, solidOf } from '../geometry/solid';
import { areaOf, boundsOf, hasSharpEdge, sumOver, type Surface } from '../geometry/surface';
import { surfacesMeet } from '../geometry/surfaces-meet';
import { readMesh } from '../geometry/user-mesh';
import { type Mesher, mesherOf, type Policy, type SizeCheck } from '../geometry/user-meshing';
import { describeMatrix, checkMemoryLimit, isTooLarge } from '../memory';
import { placeBodies, type Problem } from '../problem';
import type { Steps } from '../../backend/steps';
import { type Material, MATERIAL_SETTINGS, readMaterial } from './material';
import { refuseThinSkin } from './skin-depth';

export interface MeshedBody extends Placed, Material {
  /** The body's centre in the caller's coordinates. */
  center: Vector;
  /** The mesh, with its vertices relative to the centre. */
  surface: Surface;
  /** The exact shape, or `undefined` if the caller gave a mesh. */
  solid: Solid | undefined;
  /** The caller's mesh, before any remeshing. */
  given: Surface | undefined;
  /** Whether the body has a sharp edge or a corner, where the field is singular. */
  sharp: boolean;
  /**
   * Meshes the body again, with edges about `fineness` times shorter than those of its first mesh,
   * as far as the shape allows.
   */
  remesh: Mesher;
}

/** The maximum phase along a default edge, inside or outside the body: 9 edges per wavelength. */
const RADIANS_PER_EDGE = 0.7;
/** The maximum length of a default edge in skin depths, 1/Im k. It matters in a metal. */
const SKIN_DEPTHS_PER_EDGE = 3;
/** However long the wavelength, the default meshes of a cell have about this many triangles. */
const TRIANGLES_PER_CELL = 720;
/** However many bodies share the cell, each default mesh has about this many triangles or more. */
const TRIANGLES_PER_BODY = 180;

/** The half-extents of the smallest box centred on the origin that holds the surface. */
function halfExtentsOf({ vertices }: Surface): Vector {
  const { low, high } = boundsOf(vertices);
  return [Math.max(-low[0], high[0]), Math.max(-low[1], high[1]), Math.max(-low[2], high[2])];
}

export function countTriangles(bodies: Pick<MeshedBody, 'surface'>[]): number {
  return bodies.reduce((sum, { surface }) => sum + surface.triangles.length, 0);
}

/** Returns the size check for the mesh of one more body, given those that are already meshed. */
function sizeCheckAfter(
  { memoryLimit }: Problem,
  others: Pick<MeshedBody, 'surface'>[],
): SizeCheck {
  const triangles = countTriangles(others);
  return (more, advice = 'Use a larger meshSize') => {
    const unknowns = 3 * (triangles + more);
    checkMemoryLimit(
      { what: describeMatrix(unknowns), bytes: 16 * unknowns ** 2 },
      memoryLimit,
      advice,
    );
  };
}

export function* remeshBodies(
  problem: Problem,
  bodies: MeshedBody[],
  finenessOf: (index: number) => number,
): Steps<MeshedBody[]> {
  const meshed: MeshedBody[] = [];
  for (const [i, body] of bodies.entries()) {
    const surface = yield* body.remesh(finenessOf(i), sizeCheckAfter(problem, meshed));
    meshed.push({ ...body, surface, half: halfExtentsOf(surface) });
  }
  return meshed;
}

/** The caller's meshes, as far as they have been read, by the index of their bodies. */
type GivenMeshes = Map<number, { center: Vector; surface: Surface }>;

/**
 * Meshes and places the bodies. If a caller's meshes are too large together, or meet once they are
 * remeshed, it tries the other policies before it gives up with the first error.
 */
export function* meshBodies(
  problem: Problem,
  given: unknown[],
  meshSize: number | undefined,
): Steps<{ origin: Vector; bodies: MeshedBody[] }> {
  const meshes: GivenMeshes = new Map();
  let refusal: unknown;
  for (const policy of ['usual', 'sparing', 'keeping'] as const) {
    if (policy === 'sparing' && !(isTooLarge(refusal) && given.length > 1)) continue;
    try {
      return yield* meshAndPlace(problem, given, meshSize, policy, meshes);
    } catch (error) {
      const isOverlap = isRecord(error) && error.code === 'ERR_BODIES_OVERLAP';
      if (meshes.size === 0 || !(isTooLarge(error) || isOverlap)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

function* meshAndPlace(
  problem: Problem,
  given: unknown[],
  meshSize: number | undefined,
  policy: Policy,
  meshes: GivenMeshes,
): Steps<{ origin: Vector; bodies: MeshedBody[] }> {
  const trianglesPerBody = Math.max(TRIANGLES_PER_BODY, TRIANGLES_PER_CELL / given.length);

  const meshed: Omit<MeshedBody, 'place'>[] = [];
  for (const [i, body] of given.entries()) {
    const name = `bodies[${i}]`;
    if (!isRecord(body)) throw wrongType(name, 'an object { shape, permittivity }', body);
    const settings = readSettings(body, ['shape', ...MATERIAL_SETTINGS], name);
    const description = settings.shape;
    const material = readMaterial(settings, name, problem);
    const sizeFor = (area: number): number => {
      const exteriorSize = Math.min(
        RADIANS_PER_EDGE / problem.k,
        Math.sqrt(area / (EQUILATERAL_AREA * trianglesPerBody)),
      );
      const { re, im } = material.k;
      const size =
        meshSize ??
        Math.min(exteriorSize, RADIANS_PER_EDGE / Math.abs(re), SKIN_DEPTHS_PER_EDGE / im);
      const isGiven = meshSize !== undefined;
      refuseThinSkin(problem, material, { name, area, size, isGiven, exteriorSize });
      return size;
    };
    const checkSize = sizeCheckAfter(problem, meshed);
    let center: Vector, solid: Solid | undefined, sharp: boolean, remesh: MeshedBody['remesh'];
    const placed = readPlacement(description, `${name}.shape`, SHAPE_OR_MESH);
    if (isMesh(placed.shape)) {
      const mesh =
        meshes.get(i) ??
        placeMesh(yield* readMesh({ ...placed.shape }, `${name}.shape`), placed, `${name}.shape`);
      meshes.set(i, mesh);
      const size = sizeFor(sumOver(mesh.surface, areaOf));
      remesh = yield* mesherOf(mesh.surface, size, checkSize, policy);
      [center, sharp] = [mesh.center, hasSharpEdge(yield* remesh(1, checkSize))];
    } else {
      const exact = yield* solidOf({ ...placed, shape: placed.shape }, `${name}.shape`);
      [center, solid] = [exact.center, exact];
      // Overlap is checked before the mesh's size, since a body that is too large for its cell is
      // the more useful error.
      yield* refuseOverlaps(
        problem.lattice,
        [{ ...solid, place: [0, 0, 0] as const }],
        solidsMeet,
        { firstNumber: i },
      );
      sharp = exact.kind === 'box' || exact.kind === 'cylinder';
      remesh = function* (fineness, checkNewSize) {
        const plan = planSolidMesh(exact, sizeFor, fineness);
        checkNewSize(plan.triangles);
        yield;
        return plan.build();
      };
    }
    const surface = yield* remesh(1, checkSize);
    if (solid) yield* refuseCrossedFacets(solid, surface, `${name}.shape`);
    meshed.push({
      center,
      surface,
      solid,
      given: meshes.get(i)?.surface,
      ...material,
      sharp,
      remesh,
      half: halfExtentsOf(surface),
    });
    yield;
  }

  const { origin, places } = placeBodies(
    problem,
    meshed.map(({ center }) => center),
  );
  const bodies = meshed.map((body, i) => ({ ...body, place: places[i] }));
  const exact = bodies.map(({ solid, half, place }) => ({
    solid,
    place,
    half: solid?.half ?? half,
  }));
  yield* refuseOverlaps(problem.lattice, exact, function* (a, b, offset) {
    return a !== b && a.solid && b.solid ? yield* solidsMeet(a.solid, b.solid, offset) : false;
  });
  const isRemeshed = bodies.some(({ surface }) => surface.lostDetail !== undefined);
  if (isRemeshed) {
    const asGiven = bodies.map((body) => {
      const surface = body.given ?? body.surface;
      return { ...body, surface, half: halfExtentsOf(surface) };
    });
    yield* refuseOverlaps(problem.lattice, asGiven, function* (a, b, offset) {
      return !a.solid && !b.solid && (yield* surfacesMeet(a.surface, b.surface, offset));
    });
  }
  yield* refuseOverlaps(
    problem.lattice,
    bodies,
    (a, b, offset) => surfacesMeet(a.surface, b.surface, offset),
    {
      advice:
        isRemeshed || bodies.some(({ solid }) => solid)
          ? ', as meshed. A smaller meshSize follows a curved shape more closely.'
          : '',
    },
  );
  return { origin, bodies };
}
