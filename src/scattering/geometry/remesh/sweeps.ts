// Sweeps of local edits over a whole mesh, which bring its edges toward one length and its
// triangles toward equilateral (Botsch and Kobbelt's incremental remeshing).
import { along, dot, length, minus, times, type Vector } from '../../../math/vector';
import type { Steps } from '../../../backend/steps';
import { footFraction, heightOf } from '../surface';
import { spansWall } from './checks';
import { creaseBetween, freedomOf, isSharp, normalAt } from './creases';
import {
  distance,
  type Edge,
  faceOn,
  fromLongestEdge,
  isOnBearingFace,
  type Node,
  ringOf,
} from './editable';
import type { Editor } from './editor';

/**
 * In mesh sizes, edges over `longest` are split and those under `shortest` are collapsed. Above
 * `stub`, a collapse may not create an edge that would be split again. So rows that are just under
 * `longest` high keep columns as narrow as `stub`, which at 0.3 could double the triangles.
 */
const EDGE = { longest: 1.4, shortest: 0.8, stub: 0.5 };
/** A vertex stays put if it would move by less than this fraction of its mean edge. */
const MIN_MOVE = 0.03;

/** Work on all the spokes of a fan above this size, at each collapse, would take quadratic time. */
const LARGE_FAN = 32;

export interface Target {
  size: number;
  /** The length near a vertex below which creases and corners may merge. */
  detailAt: (node: Node) => number;
}

export function* splitLongEdges(editor: Editor, { size }: Target): Steps<number> {
  const long: Edge[] = [];
  yield* editor.mesh.eachEdge((a, b) => {
    if (distance(a, b) > EDGE.longest * size) long.push([a, b]);
  });
  for (const [a, b] of long.sort((p, q) => distance(...q) - distance(...p))) {
    // An odd number of segments is cut off centre, or every edge would end in a power of two.
    const parts = Math.max(2, Math.round(distance(a, b) / size));
    editor.split(a, b, creaseBetween(a, b) ? Math.floor(parts / 2) / parts : 0.5);
    yield;
  }
  return long.length;
}

/** Whether `lost` can merge into `kept` with every crease and corner staying as it is. */
function keepsCreases(lost: Node, kept: Node): boolean {
  if (freedomOf(lost) !== 1) return freedomOf(lost) === 2;
  const [first, second] = lost.creases;
  return (first.end === kept || second.end === kept) && !creaseBetween(first.end, second.end);
}

/** Whether `lost` can merge into `kept` at the cost of a small detail between them. */
function losesOnlyDetail({ detailAt }: Target, lost: Node, kept: Node): boolean {
  return (
    distance(lost, kept) < detailAt(lost) &&
    freedomOf(lost) >= freedomOf(kept) &&
    (!isOnBearingFace(lost) || isOnBearingFace(kept)) &&
    !spansWall(lost, kept)
  );
}

/** Collapses an edge in the first way that is allowed, and returns the vertex that is left. */
function collapseEdge(editor: Editor, target: Target, a: Node, b: Node): Node | undefined {
  const { size } = target;
  const isStub = distance(a, b) < EDGE.stub * size;
  const reaches = (node: Node, at: Vector): boolean =>
    isStub || ringOf(node).every((end) => length(minus(end.at, at)) <= EDGE.longest * size);
  if (!isStub && freedomOf(a) === 2 && freedomOf(b) === 2) {
    const middle = along(a.at, 0.5, minus(b.at, a.at));
    const at = reaches(a, middle) && reaches(b, middle) && editor.over(a, b, 0.5);
    if (at && editor.collapse(a, b, at)) return b;
  }
  // The freer vertex is the first to give way, or else the one with fewer faces.
  const isFirstFreer = (freedomOf(a) - freedomOf(b) || b.fan.length - a.fan.length) >= 0;
  for (const lost of isFirstFreer ? [a, b] : [b, a]) {
    const kept = lost === a ? b : a;
    if (lost.fan.length > Math.max(LARGE_FAN, kept.fan.length)) continue;
    const isAllowed = keepsCreases(lost, kept) || losesOnlyDetail(target, lost, kept);
    if (isAllowed && reaches(lost, kept.at) && editor.collapse(lost, kept)) return kept;
  }
  return undefined;
}

/** Collapses the short edges, the shortest first, by a queue with two buckets to the octave. */
export function* collapseShortEdges(editor: Editor, target: Target): Steps {
  const limit = EDGE.shortest * target.size;
  const buckets: Edge[][] = Array.from({ length: 40 }, () => []);
  const bucketOf = (a: Node, b: Node): number =>
    Math.min(buckets.length - 1, Math.floor(2 * Math.log2(limit / distance(a, b))));
  let current = buckets.length - 1;
  const add = (a: Node, b: Node): void => {
    if (distance(a, b) < limit) buckets[Math.min(current, bucketOf(a, b))].push([a, b]);
  };
  yield* editor.mesh.eachEdge(add);
  for (; current >= 0; buckets[current--] = []) {
    for (const [a, b] of buckets[current]) {
      if (!faceOn(a, b)) continue;
      if (bucketOf(a, b) < current) {
        add(a, b);
        continue;
      }
      const smaller = a.fan.length < b.fan.length ? a : b;
      const known = a.fan.length + b.fan.length > LARGE_FAN ? ringOf(smaller) : undefined;
      const kept = collapseEdge(editor, target, a, b);
      if (kept) for (const end of known ?? ringOf(kept)) if (end !== kept) add(kept, end);
      yield;
    }
  }
}

/** Merges each vertex that nearly touches a crease into that crease, which no flip can do. */
export function* closeNarrowStrips(editor: Editor, target: Target): Steps {
  for (const face of yield* editor.mesh.faces()) {
    yield;
    if (face.removed || heightOf(face.corners) >= target.detailAt(face.nodes[0])) continue;
    const [a, b, tip] = fromLongestEdge(face);
    if (!creaseBetween(a, b) || spansWall(a, tip) || spansWall(b, tip)) continue;
    if (Math.min(distance(a, tip), distance(b, tip)) < 2 * target.detailAt(tip)) continue;
    const foot = editor.split(a, b, footFraction(a.at, b.at, tip.at));
    if (!collapseEdge(editor, target, foot, tip)) collapseEdge(editor, target, foot, a);
  }
}

export function* flipEdges(editor: Editor): Steps {
  yield* editor.mesh.eachEdge((a, b) => editor.flip(a, b));
}

/** How singular the field is at a vertex: 0 on a face, 1 on a sharp edge, and 2 at a corner. */
function singularityOf(node: Node): number {
  const sharp = node.creases.filter(isSharp).length;
  return node.pointed || sharp > 2 ? 2 : Math.min(1, sharp);
}

/**
 * Moves each vertex along the surface to the mean of its neighbours. A neighbour that is more
 * singular has the weight `pull`, so a value above 1 grades the mesh toward edges and corners.
 */
export function* relax(editor: Editor, pull: number): Steps {
  for (const node of editor.mesh.liveNodes()) {
    const freedom = freedomOf(node);
    if (freedom === 0) continue;
    const ends = freedom === 1 ? node.creases.map(({ end }) => end) : ringOf(node);
    const weights = ends.map((end) => (singularityOf(end) > singularityOf(node) ? pull : 1));
    const total = weights.reduce((sum, weight) => sum + weight);
    const span = ends.reduce((sum, end) => sum + distance(node, end), 0);
    if (freedom === 1) {
      const fraction = weights[1] / total;
      if (Math.abs(distance(node, ends[0]) / span - fraction) > MIN_MOVE / 2)
        editor.slide(node, fraction);
    } else {
      const normal = normalAt(node);
      const shift = ends.reduce<Vector>(
        (sum, { at }, i) => along(sum, weights[i] / total, minus(at, node.at)),
        [0, 0, 0],
      );
      // If the whole step is refused, a third of it is tried.
      let step = along(shift, -dot(shift, normal), normal);
      for (let tries = 0; tries < 2 && length(step) > (MIN_MOVE * span) / ends.length; tries++) {
        const to = editor.original.nearest(along(node.at, 1, step), normal, length(step));
        if (to && editor.move(node, to)) break;
        step = times(1 / 3, step);
      }
    }
    yield;
  }
}
