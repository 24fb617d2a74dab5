// A closed surface whose edges can be collapsed, one at a time, without harm to its form.
import { along, cross, dot, length, minus, plus, times, type Vector } from '../../math/vector';
import { type Feature, STRAIGHT } from './features';
import {
  addTo,
  distanceFrom,
  emptyQuadric,
  leastPoint,
  type Plane,
  planeQuadric,
  type Quadric,
} from './quadric';
import { areaOf, cornersOf, type Surface } from './surface';

/** The cosine of the most that a triangle may turn from where it first faced. */
const MOST_TURN = Math.cos((35 * Math.PI) / 180);
/** The farthest that a vertex may lie from the planes that it stands for, over its edge's length. */
const MOST_DISTANCE = 0.15;
/** No triangle gets a worse quality than this, unless those that were there were nearly as poor. */
const FAIR_QUALITY = 0.45;
const QUALITY_KEPT = 0.7;

export interface Node extends Pick<Feature, 'held'> {
  index: number;
  at: Vector;
  /** Empty once the node is collapsed away. */
  fan: Face[];
  creases: Node[];
  quadric: Quadric;
  /** The count of the first vertices that it stands for, and the mean length of their edges. */
  count: number;
  size: number;
  leastQuality: number;
}

export interface Face {
  nodes: Node[];
  firstNormal: Vector;
}

export interface Collapse {
  kept: Node;
  lost: Node;
  at: Vector;
  quadric: Quadric;
  /** The faces that stay, and have one end of the edge. */
  moved: Face[];
}

/** Along the normal. Its length is the quality: 1 for an equilateral triangle, and 0 for one with no area. */
function facing(a: Vector, b: Vector, c: Vector): Vector {
  const u = minus(b, a);
  const v = minus(c, a);
  return times(Math.sqrt(3) / (dot(u, u) + dot(v, v) - dot(u, v)), cross(u, v));
}

const after = ({ nodes }: Face, node: Node, by = 1): Node => nodes[(nodes.indexOf(node) + by) % 3];

export const ringOf = (node: Node): Node[] => node.fan.map((face) => after(face, node));

export function link(surface: Surface, features: Feature[]): { nodes: Node[]; faces: Set<Face> } {
  const nodes = surface.vertices.map((at, i): Node => ({
    index: i,
    at,
    fan: [],
    creases: [],
    held: features[i].held,
    quadric: emptyQuadric(),
    count: 1,
    size: 0,
    leastQuality: FAIR_QUALITY,
  }));
  const faces = surface.triangles.map((triangle) => {
    const corners = cornersOf(surface, triangle);
    const front = facing(...corners);
    const quality = length(front);
    const normal = times(1 / quality, front);
    const quadric = planeQuadric({ normal, offset: dot(normal, corners[0]) }, areaOf(corners));
    const face = { nodes: triangle.map((i) => nodes[i]), firstNormal: normal };
    for (const node of face.nodes) {
      node.fan.push(face);
      addTo(node.quadric, quadric);
      node.leastQuality = Math.min(node.leastQuality, QUALITY_KEPT * quality);
    }
    return face;
  });
  nodes.forEach((node, i) => {
    node.creases = features[i].creases.map((end) => nodes[end]);
    for (const { at } of ringOf(node)) node.size += length(minus(at, node.at)) / node.fan.length;
  });
  return { nodes, faces: new Set(faces) };
}

/** The link condition, for the surface and for its creases. A tetrahedron passes it, and must stay. */
function keepsTopology(a: Node, b: Node): boolean {
  if (a.creases.length > 0 && b.creases.length > 0) {
    if (!a.creases.includes(b) || a.creases.some((end) => b.creases.includes(end))) return false;
  }
  const ring = ringOf(a);
  const shared = ringOf(b).filter((node) => ring.includes(node));
  return shared.length === 2 && a.fan.length + b.fan.length > 6;
}

/** Where the two ends may meet and enclose the same volume (Lindstrom and Turk). */
function planeOfVolume(a: Node, b: Node, moved: Face[]): Plane {
  // About a, only the triangles of b hold any volume.
  let gradient: Vector = [0, 0, 0];
  let volume = 0;
  for (const face of moved) {
    const end = face.nodes.includes(a) ? a : b;
    const base = cross(minus(after(face, end).at, a.at), minus(after(face, end, 2).at, a.at));
    gradient = plus(gradient, base);
    volume += dot(base, minus(end.at, a.at));
  }
  const normal = times(1 / length(gradient), gradient);
  return { normal, offset: dot(normal, a.at) + volume / length(gradient) };
}

/** A quick guess at how far a collapse would leave the first surface, over the edge's length. */
export function distortionOf(a: Node, b: Node): number {
  const quadric = addTo(a.quadric.slice(), b.quadric);
  const middle = distanceFrom(quadric, times(0.5, plus(a.at, b.at)));
  const least = Math.min(middle, distanceFrom(quadric, a.at), distanceFrom(quadric, b.at));
  return least / length(minus(a.at, b.at));
}

/** The collapse of the edge between two nodes, unless it would harm the surface. */
export function planCollapse(a: Node, b: Node): Collapse | undefined {
  if (!keepsTopology(a, b)) return undefined;
  const [kept, lost] = b.creases.length > a.creases.length ? [b, a] : [a, b];
  const moved = [
    ...kept.fan.filter(({ nodes }) => !nodes.includes(lost)),
    ...lost.fan.filter(({ nodes }) => !nodes.includes(kept)),
  ];
  const planes = [kept, lost].flatMap(({ held, at }) =>
    held.map((normal) => ({ normal, offset: dot(normal, at) })),
  );
  planes.push(planeOfVolume(kept, lost, moved));

  const edge = minus(lost.at, kept.at);
  const ontoCrease = kept.creases.length > 0 && lost.creases.length === 0;
  const start = along(kept.at, ontoCrease ? 0 : lost.count / (kept.count + lost.count), edge);
  const quadric = addTo(kept.quadric.slice(), lost.quadric);
  const at = leastPoint(quadric, start, planes, STRAIGHT * length(edge));
  if (!at || !(length(minus(at, start)) < 1.1 * length(edge))) return undefined;
  if (distanceFrom(quadric, at) > MOST_DISTANCE * length(edge)) return undefined;

  const leastQuality = Math.min(kept.leastQuality, lost.leastQuality);
  const place = (node: Node): Vector => (node === kept || node === lost ? at : node.at);
  const sound = moved.every(({ nodes, firstNormal }) => {
    const front = facing(place(nodes[0]), place(nodes[1]), place(nodes[2]));
    const quality = length(front);
    return quality >= leastQuality && dot(front, firstNormal) > MOST_TURN * quality;
  });
  return sound ? { kept, lost, at, quadric, moved } : undefined;
}

export function applyCollapse(
  { kept, lost, at, quadric, moved }: Collapse,
  faces: Set<Face>,
): void {
  for (const face of lost.fan) {
    if (!face.nodes.includes(kept)) face.nodes[face.nodes.indexOf(lost)] = kept;
    else {
      faces.delete(face);
      for (const node of face.nodes) node.fan = node.fan.filter((other) => other !== face);
    }
  }
  for (const end of lost.creases) end.creases[end.creases.indexOf(lost)] = kept;
  kept.creases = [...kept.creases, ...lost.creases].filter((end) => end !== kept);
  kept.held = [...new Set([...kept.held, ...lost.held])];
  kept.size = (kept.count * kept.size + lost.count * lost.size) / (kept.count + lost.count);
  kept.count += lost.count;
  kept.leastQuality = Math.min(kept.leastQuality, lost.leastQuality);
  [kept.at, kept.quadric, kept.fan, lost.fan] = [at, quadric, moved, []];
}
