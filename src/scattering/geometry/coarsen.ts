// An evenly coarser version of a closed surface, with the same form and volume.
import { length, minus, type Vector } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import {
  applyCollapse,
  type Collapse,
  distortionOf,
  type Face,
  link,
  type Node,
  planCollapse,
  ringOf,
} from './collapse';
import { type Feature, featuresOf, STRAIGHT } from './features';
import { selfIntersection, trianglesMeet } from './intersection';
import { type Bounds, boundsOf, type Corners, type Surface } from './surface';

/** The longest edge that is collapsed, over the length that the edges around it should reach. */
const LONGEST_COLLAPSED = 1.2;
/** How much longer an edge counts for each unit of the distortion of its collapse. */
const COST_OF_DISTORTION = 4;
/** An edge also counts as longer by this power of the vertices that its ends have taken in. */
const EVENNESS = 0.3;
/** Costs that differ by less than this are taken as equal. */
const COST_STEP = 0.02;

interface Candidate {
  a: Node;
  b: Node;
  /** The sum of the ends' counts, which grows when either moves. */
  count: number;
}

/** The edges that are short enough to collapse, in buckets of rising cost. */
class Queue {
  private readonly buckets: (Candidate[] | undefined)[] = [];
  private first = 0;

  constructor(private readonly longest: number) {}

  /** A length counts beside that of the first edges there, so a graded mesh stays graded. */
  add(a: Node, b: Node): void {
    const span = (2 * length(minus(a.at, b.at))) / (a.size + b.size);
    if (span > this.longest) return;
    const count = a.count + b.count;
    const cost =
      span * count ** EVENNESS * (1 + COST_OF_DISTORTION * Math.min(1, distortionOf(a, b)));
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

/** Whether the triangles that move would cut one that is not beside them. */
function cutsAnother({ kept, lost, at, moved }: Collapse, faces: Set<Face>): boolean {
  const place = (node: Node): Vector => (node === kept || node === lost ? at : node.at);
  const placed = ({ nodes: n }: Face): Corners => [place(n[0]), place(n[1]), place(n[2])];
  const near = ({ low, high }: Bounds, { nodes: n }: Face): boolean => {
    for (let k = 0; k < 3; k++) {
      if (Math.max(n[0].at[k], n[1].at[k], n[2].at[k]) < low[k]) return false;
      if (Math.min(n[0].at[k], n[1].at[k], n[2].at[k]) > high[k]) return false;
    }
    return true;
  };
  const whole = boundsOf(moved.flatMap(placed));
  const others = [...faces].filter(
    (face) => near(whole, face) && !face.nodes.includes(kept) && !face.nodes.includes(lost),
  );
  const gap = STRAIGHT * length(minus(kept.at, lost.at));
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
  features: Feature[],
  triangles: number,
  wary: boolean,
): Steps<Surface> {
  const { nodes, faces } = link(surface, features);
  const queue = new Queue(LONGEST_COLLAPSED * Math.sqrt(faces.size / triangles));
  // A collapse that was refused may be sound once its neighbours have moved, so the passes repeat.
  for (let before = Infinity; faces.size > triangles && faces.size < before;) {
    before = faces.size;
    for (const a of nodes) for (const b of ringOf(a)) if (a.index < b.index) queue.add(a, b);
    for (let next = queue.take(); next && faces.size > triangles; next = queue.take()) {
      yield;
      const collapse = planCollapse(next.a, next.b);
      if (!collapse || (wary && cutsAnother(collapse, faces))) continue;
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
 * Collapses edges until `triangles` are left, or no more can go without distorting the form. Corners,
 * straight sharp edges, the planes of flat faces and each shell's volume stay as they are.
 */
export function* coarsen(surface: Surface, triangles: number): Steps<Surface> {
  if (surface.triangles.length <= triangles) return surface;
  const features = yield* featuresOf(surface);
  const coarse = yield* decimate(surface, features, triangles, false);
  // Only a thin curved wall or gap is ever cut, so only then is each collapse tested for it.
  return (yield* selfIntersection(coarse))
    ? yield* decimate(surface, features, triangles, true)
    : coarse;
}
