// Mesh decimation by quadric edge collapse. It coarsens a closed surface evenly, and preserves its
// shape and volume.
import { length, minus, type Vector } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import { BearingPlanes } from './bearing';
import {
  applyCollapse,
  type Collapse,
  distortionOf,
  type Face,
  buildAdjacency,
  type Node,
  planCollapse,
  ringOf,
} from './collapse';
import { featuresOf, ROUNDING_ANGLE } from './features';
import { selfIntersection, trianglesMeet } from './intersection';
import { type Bounds, boundsOf, type Corners, type Surface } from './surface';

/** The maximum length of an edge that is collapsed, relative to the local target length. */
const MAX_COLLAPSED_LENGTH = 1.2;
/** The weight of `distortionOf` in the cost of a collapse, which is otherwise the edge's length. */
const COST_OF_DISTORTION = 4;
/**
 * The cost also grows as this power of the number of original vertices merged into the edge's ends,
 * which spreads the collapses evenly.
 */
const EVENNESS = 0.3;
/** The width of a bucket of the priority queue. Costs within a bucket are treated as equal. */
const COST_STEP = 0.02;

interface Candidate {
  a: Node;
  b: Node;
  /** The sum of both ends' `count` when the edge was queued. A change marks the entry as stale. */
  count: number;
}

/** A bucket priority queue of the edges that are short enough to collapse. */
class EdgeQueue {
  private readonly buckets: (Candidate[] | undefined)[] = [];
  private first = 0;

  constructor(private readonly longest: number) {}

  /**
   * Queues an edge by its length relative to the original edges there, so a graded mesh stays
   * graded.
   */
  add(a: Node, b: Node): void {
    const relativeLength = (2 * length(minus(a.at, b.at))) / (a.size + b.size);
    if (relativeLength > this.longest) return;
    const count = a.count + b.count;
    const cost =
      relativeLength *
      count ** EVENNESS *
      (1 + COST_OF_DISTORTION * Math.min(1, distortionOf(a, b)));
    const bucket = Math.floor(cost / COST_STEP);
    (this.buckets[bucket] ??= []).push({ a, b, count });
    this.first = Math.min(this.first, bucket);
  }

  /** The cheapest edge whose ends have not moved since it was added. */
  take(): Candidate | undefined {
    while (this.first < this.buckets.length) {
      const next = this.buckets[this.first]?.pop();
      if (!next) this.first++;
      else if (
        next.a.fan.length > 0 &&
        next.b.fan.length > 0 &&
        next.a.count + next.b.count === next.count
      )
        return next;
    }
    return undefined;
  }
}

/** Whether a collapse would make a moved triangle intersect one that is not adjacent to it. */
function causesIntersection({ kept, lost, at, moved }: Collapse, faces: Set<Face>): boolean {
  const place = (node: Node): Vector => (node === kept || node === lost ? at : node.at);
  const placed = ({ nodes: n }: Face): Corners => [place(n[0]), place(n[1]), place(n[2])];
  const near = ({ low, high }: Bounds, { nodes: n }: Face): boolean => {
    for (let k = 0; k < 3; k++) {
      if (Math.max(n[0].at[k], n[1].at[k], n[2].at[k]) < low[k]) return false;
      if (Math.min(n[0].at[k], n[1].at[k], n[2].at[k]) > high[k]) return false;
    }
    return true;
  };
  const movedBounds = boundsOf(moved.flatMap(placed));
  const others = [...faces].filter(
    (face) => near(movedBounds, face) && !face.nodes.includes(kept) && !face.nodes.includes(lost),
  );
  const gap = ROUNDING_ANGLE * length(minus(kept.at, lost.at));
  return moved.some((face) => {
    const corners = placed(face);
    const bounds = boundsOf(corners);
    return others.some(
      (other) =>
        near(bounds, other) &&
        !other.nodes.some((node) => face.nodes.includes(node)) &&
        trianglesMeet(corners, placed(other), gap),
    );
  });
}

function* decimate(
  surface: Surface,
  triangles: number,
  checkIntersections: boolean,
): Steps<Surface> {
  const bearing = yield* BearingPlanes.of(surface);
  const { nodes, faces } = buildAdjacency(surface, yield* featuresOf(surface, bearing));
  const queue = new EdgeQueue(MAX_COLLAPSED_LENGTH * Math.sqrt(faces.size / triangles));
  // A rejected collapse may become valid once its neighbours have moved, so the passes repeat.
  for (let before = Infinity; faces.size > triangles && faces.size < before;) {
    before = faces.size;
    for (const a of nodes) for (const b of ringOf(a)) if (a.index < b.index) queue.add(a, b);
    for (let next = queue.take(); next && faces.size > triangles; next = queue.take()) {
      yield;
      const collapse = planCollapse(next.a, next.b);
      if (!collapse || bearing.exclude(collapse.at)) continue;
      if (checkIntersections && causesIntersection(collapse, faces)) continue;
      applyCollapse(collapse, faces);
      for (const end of ringOf(collapse.kept)) queue.add(collapse.kept, end);
    }
  }
  const left = nodes.filter(({ fan }) => fan.length > 0);
  left.forEach((node, i) => (node.index = i));
  return {
    vertices: left.map(({ at }) => at),
    triangles: [...faces].map(({ nodes: [a, b, c] }) => [a.index, b.index, c.index]),
  };
}

/**
 * Collapses edges until `triangles` remain, or until any further collapse would distort the shape.
 * Corners, straight sharp edges, the planes of flat faces and each shell's volume are preserved.
 */
export function* coarsen(surface: Surface, triangles: number): Steps<Surface> {
  if (surface.triangles.length <= triangles) return surface;
  const coarse = yield* decimate(surface, triangles, false);
  // Self-intersection arises only at a thin curved wall or gap, so the costly test of each collapse
  // runs only if the first attempt produced one.
  return (yield* selfIntersection(coarse)) ? yield* decimate(surface, triangles, true) : coarse;
}
