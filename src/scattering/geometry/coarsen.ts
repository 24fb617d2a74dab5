// An evenly coarser version of a closed surface, with the same form and volume.
import { length, minus, type Vector } from '../../math/vector';
import type { Steps } from '../../backend/steps';
import {
  applyCollapse,
  type Collapse,
  cornersAfter,
  type Face,
  link,
  type Node,
  planCollapse,
  ringOf,
} from './collapse';
import { type Feature, featuresOf } from './features';
import { selfIntersection } from './intersection';
import { boundsOf, type Corners, type Surface, type Triangle } from './surface';

/** The longest edge that is collapsed, over the length that the edges around it should reach. */
const LONGEST_COLLAPSED = 1.2;
/** How much longer an edge counts for each unit of the distortion of its collapse. */
const COST_OF_DISTORTION = 4;

interface Candidate {
  a: Node;
  b: Node;
  /** The sum of the ends' counts, which grows when either moves. */
  count: number;
  cost: number;
  /** Whether the cost has the distortion in it. */
  weighed: boolean;
}

/** The queue is sorted with the cheapest last. */
function enqueue(queue: Candidate[], candidate: Candidate): void {
  let [low, high] = [0, queue.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (queue[middle].cost > candidate.cost) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, candidate);
}

/** An edge costs its length over that of the first edges there, so a graded mesh stays graded. */
function candidateOf(a: Node, b: Node): Candidate {
  const cost = (2 * length(minus(a.at, b.at))) / (a.size + b.size);
  return { a, b, count: a.count + b.count, cost, weighed: false };
}

/** Triangles are joined where they have the very same object as a corner. */
function surfaceOf(all: Corners[]): Surface {
  const vertices = [...new Set(all.flat())];
  const numbers = new Map(vertices.map((vertex, i) => [vertex, i]));
  const numberOf = (vertex: Vector): number => numbers.get(vertex) as number;
  const triangles = all.map(([a, b, c]): Triangle => [numberOf(a), numberOf(b), numberOf(c)]);
  return { vertices, triangles };
}

/** Whether the triangles that move would cut any other. */
function* cutsAnother(collapse: Collapse, faces: Set<Face>): Steps<boolean> {
  const moved = collapse.moved.map((face) => cornersAfter(collapse, face));
  const { low, high } = boundsOf(moved.flat());
  const near: Corners[] = [];
  for (const face of faces) {
    const [a, b, c] = face.nodes;
    const apart = low.some(
      (_, k) =>
        Math.max(a.at[k], b.at[k], c.at[k]) < low[k] ||
        Math.min(a.at[k], b.at[k], c.at[k]) > high[k],
    );
    if (!apart && !face.nodes.includes(collapse.kept) && !face.nodes.includes(collapse.lost))
      near.push([a.at, b.at, c.at]);
  }
  return (yield* selfIntersection(surfaceOf([...moved, ...near]))) !== undefined;
}

function* decimate(
  surface: Surface,
  features: Feature[],
  triangles: number,
  wary: boolean,
): Steps<Surface> {
  const { nodes, faces } = link(surface, features);
  const numbers = new Map(nodes.map((node, i) => [node, i]));
  const longest = LONGEST_COLLAPSED * Math.sqrt(faces.size / triangles);
  // A collapse that was refused may be sound once its neighbours have moved, so the passes repeat.
  for (let before = Infinity; faces.size > triangles && faces.size < before;) {
    before = faces.size;
    const queue = nodes
      .flatMap((a, i) =>
        ringOf(a)
          .filter((b) => (numbers.get(b) as number) > i)
          .map((b) => candidateOf(a, b)),
      )
      .sort((p, q) => q.cost - p.cost);
    for (let next = queue.pop(); next && faces.size > triangles; next = queue.pop()) {
      const { a, b, count, cost, weighed } = next;
      if (a.count + b.count !== count || a.fan.length === 0 || b.fan.length === 0) continue;
      if (!weighed && cost > longest) continue;
      yield;
      const collapse = planCollapse(a, b);
      if (!collapse) continue;
      const fullCost = cost * (1 + COST_OF_DISTORTION * collapse.distortion);
      if (!weighed && fullCost > (queue.at(-1)?.cost ?? Infinity)) {
        enqueue(queue, { a, b, count, cost: fullCost, weighed: true });
      } else if (!wary || !(yield* cutsAnother(collapse, faces))) {
        applyCollapse(collapse, faces);
        for (const end of ringOf(collapse.kept)) enqueue(queue, candidateOf(collapse.kept, end));
      }
    }
  }
  return surfaceOf([...faces].map(({ nodes: [a, b, c] }) => [a.at, b.at, c.at]));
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
