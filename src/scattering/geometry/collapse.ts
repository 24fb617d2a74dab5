// A closed surface whose edges can be collapsed, one at a time, without harm to its form.
import { along, cross, dot, length, minus, plus, times, type Vector } from '../../math/vector';
import { type Feature, STRAIGHT } from './features';
import {
  addQuadrics,
  distanceFrom,
  leastPoint,
  type Plane,
  planeQuadric,
  type Quadric,
} from './quadric';
import { areaOf, type Corners, cornersOf, normalOf, type Surface } from './surface';

/** The cosine of the most that a triangle may turn from where it first faced. */
const MOST_TURN = Math.cos((35 * Math.PI) / 180);
/** The farthest that a vertex may lie from the planes that it stands for, over its edge's length. */
const MOST_DISTANCE = 0.15;
/** No triangle gets a worse quality than this, unless those that were there were nearly as poor. */
const FAIR_QUALITY = 0.45;
const QUALITY_KEPT = 0.7;

export interface Node extends Pick<Feature, 'held'> {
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
  /** The distance of `at` from the first surface, over the edge's length. */
  distortion: number;
  /** The faces that stay, and have one end of the edge. */
  moved: Face[];
}

/** 1 for an equilateral triangle, and 0 for one with no area. */
function qualityOf(corners: Corners): number {
  const [a, b, c] = corners;
  const [u, v, w] = [minus(a, b), minus(b, c), minus(c, a)];
  return (4 * Math.sqrt(3) * areaOf(corners)) / (dot(u, u) + dot(v, v) + dot(w, w));
}

const after = ({ nodes }: Face, node: Node, by = 1): Node => nodes[(nodes.indexOf(node) + by) % 3];

export const ringOf = (node: Node): Node[] => node.fan.map((face) => after(face, node));

export function link(surface: Surface, features: Feature[]): { nodes: Node[]; faces: Set<Face> } {
  const nothing = planeQuadric({ normal: [0, 0, 0], offset: 0 }, 0);
  const nodes = surface.vertices.map((at, i): Node => ({
    at,
    fan: [],
    creases: [],
    held: features[i].held,
    quadric: nothing,
    count: 1,
    size: 0,
    leastQuality: FAIR_QUALITY,
  }));
  const faces = surface.triangles.map((triangle) => {
    const corners = cornersOf(surface, triangle);
    const normal = normalOf(corners);
    const quadric = planeQuadric({ normal, offset: dot(normal, corners[0]) }, areaOf(corners));
    const quality = qualityOf(corners);
    const face = { nodes: triangle.map((i) => nodes[i]), firstNormal: normal };
    for (const node of face.nodes) {
      node.fan.push(face);
      node.quadric = addQuadrics(node.quadric, quadric);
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

export function cornersAfter({ kept, lost, at }: Collapse, { nodes }: Face): Corners {
  const [a, b, c] = nodes.map((node) => (node === kept || node === lost ? at : node.at));
  return [a, b, c];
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
  const quadric = addQuadrics(kept.quadric, lost.quadric);
  const at = leastPoint(quadric, start, planes, STRAIGHT * length(edge));
  if (!at || !(length(minus(at, start)) < 1.1 * length(edge))) return undefined;
  const distortion = distanceFrom(quadric, at) / length(edge);
  if (distortion > MOST_DISTANCE) return undefined;

  const collapse = { kept, lost, at, quadric, distortion, moved };
  const leastQuality = Math.min(kept.leastQuality, lost.leastQuality);
  const sound = moved.every((face) => {
    const corners = cornersAfter(collapse, face);
    return (
      qualityOf(corners) >= leastQuality && dot(normalOf(corners), face.firstNormal) > MOST_TURN
    );
  });
  return sound ? collapse : undefined;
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
