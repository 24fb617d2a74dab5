// The edges and corners that remeshing keeps, and the curves along which their vertices slide.
import { along, dot, length, minus, unit, type Vector } from '../../../math/vector';
import type { Steps } from '../../../backend/steps';
import { SHARP_COSINE } from '../features';
import { areaOf } from '../surface';
import {
  after,
  type Crease,
  distance,
  type EditableMesh,
  type Face,
  faceOn,
  isBearing,
  type Node,
  wingsOf,
} from './editable';

/** Normals closer than this, in radians, belong to one flat face. */
const FLAT_ANGLE = 2e-3;
/** A flat face of at least this width, in mesh sizes, can be meshed within its own border. */
const MIN_FACE_WIDTH = 0.65;
/**
 * The cosine of half a sharp bend. Such a bend is kept if only one of its faces is wide. A sharp
 * edge or a corner that has flattened below it was only roughness, and is released.
 */
const BLUNT_COSINE = Math.sqrt((1 + SHARP_COSINE) / 2);

export const creaseBetween = (a: Node, b: Node): Crease | undefined =>
  a.creases.find(({ end }) => end === b);

export const isSharp = ({ maxSize }: Crease): boolean => maxSize === Infinity;

/** The number of directions in which a vertex may move: 2 on a face, 1 on a crease, 0 at a corner. */
export function freedomOf({ pointed, creases }: Node): number {
  if (pointed) return 0;
  return creases.length === 0 ? 2 : Number(creases.length === 2);
}

export function link(a: Node, b: Node, path: Vector[], maxSize: number): void {
  a.creases.push({ end: b, path, maxSize });
  b.creases.push({ end: a, path: path.toReversed(), maxSize });
}

export function unlink(a: Node, b: Node): void {
  a.creases = a.creases.filter(({ end }) => end !== b);
  b.creases = b.creases.filter(({ end }) => end !== a);
}

/** The polyline of a vertex's two creases, from the end of the first to the end of the second. */
export function curveThrough({ at, creases: [first, second] }: Node): Vector[] {
  return [first.end.at, ...first.path.toReversed(), at, ...second.path, second.end.at];
}

/** Cuts a polyline at a fraction of its length. The two paths leave out its ends and the cut. */
export function cutCurve(curve: Vector[], fraction: number): { at: Vector; paths: Vector[][] } {
  const lengths = curve.slice(1).map((point, i) => length(minus(point, curve[i])));
  let rest = fraction * lengths.reduce((sum, part) => sum + part);
  let i = 0;
  while (i < lengths.length - 1 && rest >= lengths[i]) rest -= lengths[i++];
  return {
    at: along(curve[i], rest / lengths[i], minus(curve[i + 1], curve[i])),
    paths: [curve.slice(1, i + 1), curve.slice(i + 1, -1)],
  };
}

/** The mean normal at a vertex, weighted by the angles of its faces. */
export function normalAt(node: Node): Vector {
  let sum: Vector = [0, 0, 0];
  for (const face of node.fan) {
    const u = unit(minus(after(face, node).at, node.at));
    const v = unit(minus(after(face, node, 2).at, node.at));
    sum = along(sum, Math.acos(Math.max(-1, Math.min(1, dot(u, v)))), face.normal);
  }
  return unit(sum);
}

function bendCosine(a: Node, b: Node): number {
  const { faces } = wingsOf(a, b);
  return dot(faces[0].normal, faces[1].normal);
}

function bordersBearingFace(a: Node, b: Node): boolean {
  const { faces } = wingsOf(a, b);
  return isBearing(faces[0]) !== isBearing(faces[1]);
}

/** Whether a vertex's crease turns, or its faces lean from their mean, by more than an angle. */
function isPointed(node: Node, cosine: number): boolean {
  if (node.creases.length === 2) {
    const [u, v] = node.creases.map(({ end }) => unit(minus(end.at, node.at)));
    return -dot(u, v) < cosine;
  }
  const mean = normalAt(node);
  return node.fan.some(({ normal }) => !(dot(normal, mean) > cosine));
}

/** Maps each face to its flat region. A region's width is twice its area over its perimeter. */
function* flatRegions(mesh: EditableMesh): Steps<Map<Face, { width: number }>> {
  const regions = new Map<Face, { width: number }>();
  for (const first of yield* mesh.faces()) {
    if (regions.has(first)) continue;
    const [region, members] = [{ width: 0 }, [first]];
    let [area, perimeter] = [0, 0];
    regions.set(first, region);
    for (const member of members) {
      area += areaOf(member.corners);
      for (const a of member.nodes) {
        const b = after(member, a);
        const next = faceOn(b, a) as Face;
        if (!regions.has(next) && length(minus(next.normal, first.normal)) < FLAT_ANGLE) {
          regions.set(next, region);
          members.push(next);
        } else if (regions.get(next) !== region) perimeter += distance(a, b);
      }
      yield;
    }
    region.width = (2 * area) / perimeter;
  }
  return regions;
}

/**
 * Marks the sharp edges, the corners, and the borders of bearing faces and of other flat faces that
 * are wide for `size`.
 */
export function* markCreases(mesh: EditableMesh, size: number): Steps {
  const regions = yield* flatRegions(mesh);
  yield* mesh.eachEdge((a, b) => {
    const [left, right] = wingsOf(a, b).faces.map((face) => regions.get(face) as { width: number });
    const isBorder = bordersBearingFace(a, b);
    if (left === right && !isBorder) return;
    const cosine = bendCosine(a, b);
    const width = (cosine < BLUNT_COSINE ? Math.max : Math.min)(left.width, right.width);
    const maxSize = cosine < SHARP_COSINE ? Infinity : width / MIN_FACE_WIDTH;
    if (maxSize >= size || isBorder) link(a, b, [], maxSize);
  });
  for (const node of mesh.liveNodes()) {
    node.pointed = node.creases.length <= 2 && isPointed(node, SHARP_COSINE);
    yield;
  }
}

/** Unmarks the creases and corners that no longer stand out at this mesh size. */
export function* releaseCreases(mesh: EditableMesh, size: number): Steps {
  for (const node of mesh.liveNodes()) {
    for (const crease of node.creases) {
      const isKept = isSharp(crease)
        ? bendCosine(node, crease.end) < BLUNT_COSINE
        : crease.maxSize >= size;
      if (!isKept && !bordersBearingFace(node, crease.end)) unlink(node, crease.end);
    }
    // A junction that has lost a crease may still be a kink in the two that remain.
    if (node.pointed) node.pointed = isPointed(node, BLUNT_COSINE);
    else if (node.creases.length > 2) node.pointed = isPointed(node, SHARP_COSINE);
    yield;
  }
}
