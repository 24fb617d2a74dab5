// Reads, welds and mends a caller's mesh, and rejects one that is not the boundary of a solid.
import { typedArrayName } from '../../arguments/arrays';
import { mismatch, outOfRange, withCode, wrongArray, wrongType } from '../../arguments/errors';
import { readNumber, type Settings } from '../../arguments/options';
import { minus, plus, times, type Vector } from '../../math/vector';
import { tooLarge } from '../memory';
import type { Steps } from '../../backend/steps';
import { selfIntersection } from './intersection';
import { mend } from './remesh/mend';
import { readCoordinate, readLength } from './shapes';
import {
  areaOf,
  boundsOf,
  cornersOf,
  diagonalOf,
  longestEdge,
  measure,
  type Surface,
  type Triangle,
} from './surface';
import { isFolded, type NumberedSurface, weld, weldingDistances } from './weld';

/**
 * A triangle is degenerate if its height over its longest edge is below this ratio. So is a body if
 * its volume over its area, relative to its size, is below it.
 */
const MIN_ASPECT_RATIO = 1e-6;
/** Remeshing takes nearly 2 KB for each triangle, so this many need a heap of 1 GB. */
const MAX_TRIANGLES = 2 ** 19;
/** This allows each triangle three vertices of its own. */
const MAX_VERTICES = 3 * MAX_TRIANGLES;

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || typedArrayName(value) !== undefined;
}

function countTriples(value: unknown, name: string): number {
  if (!isList(value)) throw wrongArray(name, 'a list of triples, or a flat list of numbers', value);
  if (isList(value[0])) return value.length;
  if (value.length % 3 !== 0)
    throw mismatch(name, 'of a length that 3 divides', `length ${value.length}`);
  return value.length / 3;
}

function readTriple(
  list: ArrayLike<unknown>,
  i: number,
  name: string,
  read: (value: unknown, name: string) => number,
): Vector {
  const nested = isList(list[0]);
  const row = nested ? list[i] : list;
  if (!isList(row)) throw wrongType(`${name}[${i}]`, 'a triple', row);
  if (nested && row.length !== 3)
    throw mismatch(`${name}[${i}]`, 'a triple', `length ${row.length}`);
  const [a, b, c] = [0, 1, 2].map((k) =>
    nested ? read(row[k], `${name}[${i}][${k}]`) : read(row[3 * i + k], `${name}[${3 * i + k}]`),
  );
  return [a, b, c];
}

function invalid(name: string, defect: string): RangeError {
  return withCode(new RangeError(`The mesh ${name} is ${defect}`), 'ERR_INVALID_MESH');
}

/**
 * Describes the first topological defect, or returns `undefined` for a closed, oriented manifold.
 * In one, each edge is traversed once in each direction, and the triangles around each vertex form
 * a single fan.
 */
function* topologyDefect({ triangles, vertexNumbers }: NumberedSurface): Steps<string | undefined> {
  // For each vertex, its triangles as a map from the next corner to the one after that. An edge that
  // is passed more than once in the same sense has the count of its passes, negated, instead.
  const fans = new Array<Map<number, number>>(vertexNumbers.length);
  const passes = (a: number, b: number): number => {
    const third = fans[a].get(b);
    return third === undefined ? 0 : Math.max(1, -third);
  };
  for (const triangle of triangles) {
    triangle.forEach((a, k) => {
      fans[a] ??= new Map();
      const b = triangle[(k + 1) % 3];
      const earlier = passes(a, b);
      fans[a].set(b, earlier > 0 ? -earlier - 1 : triangle[(k + 2) % 3]);
    });
    yield;
  }
  const defects: [string, string, (forward: number, backward: number) => boolean][] = [
    ['non-manifold', 'has more than two triangles', (forward, backward) => forward + backward > 2],
    ['open', 'has only one triangle', (forward, backward) => forward + backward < 2],
    [
      'not consistently oriented',
      'is passed twice in the same sense',
      (forward, backward) => forward !== backward,
    ],
  ];
  for (const [defect, why, applies] of defects) {
    for (const triangle of triangles) {
      for (let k = 0; k < 3; k++) {
        const [a, b] = [triangle[k], triangle[(k + 1) % 3]];
        if (applies(passes(a, b), passes(b, a)))
          return `${defect}: the edge from vertex ${vertexNumbers[a]} to vertex ${vertexNumbers[b]} ${why}`;
      }
      yield;
    }
  }
  for (const [a, fan] of fans.entries()) {
    const [[first, second]] = fan;
    let count = 1;
    for (let next = second; next !== first; next = fan.get(next) as number) count++;
    if (count !== fan.size)
      return `non-manifold: separate sheets meet at vertex ${vertexNumbers[a]}`;
    yield;
  }
  return undefined;
}

function* areaDefect(surface: Surface, numberOf: (i: number) => number): Steps<string | undefined> {
  for (const [i, triangle] of surface.triangles.entries()) {
    const corners = cornersOf(surface, triangle);
    if (!(2 * areaOf(corners) > MIN_ASPECT_RATIO * longestEdge(corners) ** 2))
      return `degenerate: triangle ${numberOf(i)} has no area`;
    yield;
  }
  return undefined;
}

/** Finds the first defect, if any, and whether the topology at least is a closed manifold. */
function* examine(mesh: NumberedSurface): Steps<{ defect: string | undefined; closed: boolean }> {
  const inArea = yield* areaDefect(mesh, (i) => mesh.triangleNumbers[i]);
  // The walk around a vertex cannot handle a triangle that repeats a vertex.
  if (mesh.triangles.some(([a, b, c]) => a === b || b === c || c === a))
    return { defect: inArea, closed: false };
  const inTopology = yield* topologyDefect(mesh);
  return { defect: inArea ?? inTopology, closed: inTopology === undefined };
}

/**
 * Welds at the smallest distance that makes the mesh valid. A valid mesh is unchanged. Failing that,
 * it returns the first closed mesh, which has a triangle with no area, or throws if there is none.
 */
function* weldUntilValid(given: NumberedSurface, name: string): Steps<NumberedSurface> {
  let { defect, closed } = yield* examine(given);
  if (defect === undefined) return given;
  let firstClosed = given;
  let last = given;
  for (const distance of weldingDistances(boundsOf(given.vertices))) {
    const mesh = yield* weld(given, distance);
    if (mesh.triangles.length === 0) break;
    const isSame =
      mesh.vertices.length === last.vertices.length &&
      mesh.triangles.length === last.triangles.length;
    if (isSame) continue;
    last = mesh;
    if ((closed || distance > 0) && (yield* isFolded(mesh))) continue;
    const found = yield* examine(mesh);
    if (found.defect === undefined) return mesh;
    // Once the mesh is closed, later defects come from the welding, and are not the ones to report.
    if (!closed) [defect, closed, firstClosed] = [found.defect, found.closed, mesh];
  }
  if (closed) return firstClosed;
  throw invalid(name, defect);
}

/** Describes a triangle that has no area, or two that intersect, if a closed mesh has any. */
function* geometryDefect(
  mesh: Surface,
  numberOf: (i: number) => number,
): Steps<string | undefined> {
  const inArea = yield* areaDefect(mesh, numberOf);
  const pair = inArea ? undefined : yield* selfIntersection(mesh);
  if (!pair) return inArea;
  return `self-intersecting: triangles ${pair.map(numberOf).join(' and ')} overlap or touch`;
}

/**
 * Returns the mesh without its needles that are no wider than `rounding`, if that is valid, or else
 * the mesh itself if that is. Otherwise it throws.
 */
function* mendUntilValid(mesh: NumberedSurface, rounding: number, name: string): Steps<Surface> {
  const mended = yield* mend(mesh, rounding);
  if (mended && !(yield* geometryDefect(mended, Number)) && !(yield* isFolded(mended)))
    return mended;
  const defect = yield* geometryDefect(mesh, (i) => mesh.triangleNumbers[i]);
  if (defect) throw invalid(name, defect);
  return mesh;
}

/**
 * Validates a caller's mesh. It returns the centre of the bounding box, and the surface relative to
 * that centre, oriented outward.
 */
export function* readMesh(
  mesh: Settings,
  name: string,
): Steps<{ center: Vector; surface: Surface }> {
  const vertexCount = countTriples(mesh.vertices, `${name}.vertices`);
  const triangleCount = countTriples(mesh.triangles, `${name}.triangles`);
  if (triangleCount > MAX_TRIANGLES)
    throw tooLarge(`${name} has ${triangleCount} triangles, past the limit of ${MAX_TRIANGLES}`);
  if (vertexCount > MAX_VERTICES)
    throw tooLarge(`${name} has ${vertexCount} vertices, past the limit of ${MAX_VERTICES}`);
  if (triangleCount === 0) throw invalid(name, 'degenerate: it has no triangles');

  const readIndex = (value: unknown, at: string): number => {
    const index = readNumber(value, at, 'a whole number', Number.isInteger);
    if (index < 0 || index >= vertexCount)
      throw outOfRange(at, `the index of one of the ${vertexCount} vertices`, index);
    return index;
  };
  // Only the vertices that triangles use are kept, renumbered in order of first use.
  const numbers = new Map<number, number>();
  const points: Vector[] = [];
  const numberOf = (index: number): number => {
    if (!numbers.has(index))
      numbers.set(
        index,
        points.push(
          readTriple(
            mesh.vertices as ArrayLike<unknown>,
            index,
            `${name}.vertices`,
            readCoordinate,
          ),
        ) - 1,
      );
    return numbers.get(index) as number;
  };
  const triangles: Triangle[] = [];
  for (let i = 0; i < triangleCount; i++) {
    const [a, b, c] = readTriple(
      mesh.triangles as ArrayLike<unknown>,
      i,
      `${name}.triangles`,
      readIndex,
    );
    triangles.push([numberOf(a), numberOf(b), numberOf(c)]);
    yield;
  }

  const extent = boundsOf(points);
  const size = diagonalOf(extent);
  if (size > 0) readLength(size, `the size of ${name}`);
  const closed = yield* weldUntilValid(
    {
      vertices: points,
      triangles,
      vertexNumbers: [...numbers.keys()],
      triangleNumbers: [...triangles.keys()],
    },
    name,
  );
  const { low, high } = boundsOf(closed.vertices);
  const center = times(0.5, plus(low, high));
  const { vertices, triangles: mended } = yield* mendUntilValid(
    { ...closed, vertices: closed.vertices.map((point) => minus(point, center)) },
    Math.max(...weldingDistances(extent)),
    name,
  );
  const surface = { vertices, triangles: mended };
  const { area, volume } = yield* measure(surface);
  if (!(Math.abs(volume) > MIN_ASPECT_RATIO * size * area))
    throw invalid(name, 'degenerate: it encloses no volume');
  if (volume < 0) surface.triangles = surface.triangles.map(([a, b, c]) => [a, c, b]);
  return { center, surface };
}
