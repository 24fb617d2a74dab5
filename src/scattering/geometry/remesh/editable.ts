// A closed triangle mesh whose faces can be replaced, a few at a time.
import { cross, dot, length, minus, times, type Vector } from '../../../math/vector';
import type { Steps } from '../../../backend/steps';
import { BearingPlanes } from '../bearing';
import { type Corners, measure, shellsOf, type Surface } from '../surface';

/** A connected component of the original surface. */
export interface Shell {
  volume: number;
  /** The thickness of a thin plate with the same volume and area. */
  thickness: number;
  planes: BearingPlanes;
}

export interface Node {
  index: number;
  at: Vector;
  shell: Shell;
  /** The faces around the vertex. The list is empty once the vertex has been removed. */
  fan: Face[];
  creases: Crease[];
  /** Whether the vertex is an apex, or a kink in a crease. */
  pointed: boolean;
}

/** An edge that follows an edge of the original surface, as seen from one of its ends. */
export interface Crease {
  end: Node;
  /** The points of the original edge that lie between the two ends, in order. */
  path: Vector[];
  /** The largest mesh size at which the crease is kept. It is infinite for a sharp edge. */
  maxSize: number;
}

/** A face never changes its shape: moving a vertex replaces the faces around it. */
export interface Face {
  nodes: readonly Node[];
  corners: Corners;
  normal: Vector;
  /** The area over the mean squared edge, scaled to 1 for an equilateral triangle. */
  quality: number;
  /** Points of the original surface that this face stands for, and must stay near. */
  witnesses: Vector[];
  removed: boolean;
}

export type Edge = readonly [Node, Node];

export function faceOf(nodes: readonly Node[]): Face {
  const corners: Corners = [nodes[0].at, nodes[1].at, nodes[2].at];
  const u = minus(corners[1], corners[0]);
  const v = minus(corners[2], corners[0]);
  const product = cross(u, v);
  const twiceArea = length(product);
  const normal = times(twiceArea > 0 ? 1 / twiceArea : 0, product);
  const quality = (Math.sqrt(3) * twiceArea) / (dot(u, u) + dot(v, v) - dot(u, v)) || 0;
  return { nodes, corners, normal, quality, witnesses: [], removed: false };
}

export const distance = (a: Node, b: Node): number => length(minus(a.at, b.at));

export const after = ({ nodes }: Face, node: Node, by = 1): Node =>
  nodes[(nodes.indexOf(node) + by) % 3];

export const ringOf = (node: Node): Node[] => node.fan.map((face) => after(face, node));

export const isBearing = ({ nodes, corners }: Face): boolean => nodes[0].shell.planes.hold(corners);

export const isOnBearingFace = ({ fan }: Node): boolean => fan.some(isBearing);

/** The part of a vertex's step that neither leaves a bearing face nor passes the plane of one. */
export function confined(node: Node, step: Vector): Vector {
  return isOnBearingFace(node) ? [step[0], step[1], 0] : node.shell.planes.limit(node.at, step);
}

/** The face that has the directed edge from a to b, if there is such an edge. */
export function faceOn(a: Node, b: Node): Face | undefined {
  for (const face of a.fan.length < b.fan.length ? a.fan : b.fan) {
    const { nodes } = face;
    if (
      nodes[0] === a
        ? nodes[1] === b
        : nodes[1] === a
          ? nodes[2] === b
          : nodes[2] === a && nodes[0] === b
    )
      return face;
  }
  return undefined;
}

/** The two faces on an edge, and their third vertices. The first face runs from a to b. */
export function wingsOf(a: Node, b: Node): { faces: Face[]; tips: Node[] } {
  const faces = [faceOn(a, b), faceOn(b, a)] as Face[];
  return { faces, tips: [after(faces[0], b), after(faces[1], a)] };
}

/** The face's vertices, starting with the two ends of its longest edge. */
export function fromLongestEdge({ nodes }: Face): Node[] {
  const lengths = nodes.map((node, k) => distance(node, nodes[(k + 1) % 3]));
  const first = lengths.indexOf(Math.max(...lengths));
  return nodes.map((_, k) => nodes[(first + k) % 3]);
}

/** A local edit: the faces to remove, and those that fill the hole. */
export interface Patch {
  old: Face[];
  added: Face[];
}

/** The patch that swaps an edge for the other diagonal, unless that is an edge already. */
export function flipPatch(a: Node, b: Node): Patch | undefined {
  const { faces, tips } = wingsOf(a, b);
  const [c, d] = tips;
  if (c === d || faceOn(c, d)) return undefined;
  return { old: faces, added: [faceOf([c, a, d]), faceOf([d, b, c])] };
}

/**
 * The patch that merges `lost` into its neighbour `kept`, unless that would change the topology.
 * The test is the link condition, which a tetrahedron passes although it cannot be collapsed.
 */
export function collapsePatch(lost: Node, kept: Node): Patch | undefined {
  if (lost.fan.length + kept.fan.length <= 6) return undefined;
  if (ringOf(lost).filter((node) => faceOn(node, kept)).length !== 2) return undefined;
  const added = lost.fan
    .filter(({ nodes }) => !nodes.includes(kept))
    .map((face) => faceOf([kept, after(face, lost), after(face, lost, 2)]));
  return { old: [...lost.fan], added };
}

export class EditableMesh {
  nodes: Node[] = [];
  faceCount = 0;
  private created = 0;

  static *of(surface: Surface): Steps<EditableMesh> {
    const mesh = new EditableMesh();
    const nodes = new Array<Node>(surface.vertices.length);
    for (const part of yield* shellsOf(surface)) {
      const { area, volume } = yield* measure(part);
      const planes = yield* BearingPlanes.of(part);
      const shell = { volume, thickness: (2 * Math.abs(volume)) / area, planes };
      for (const triangle of part.triangles) {
        const own = triangle.map((i) => (nodes[i] ??= mesh.addNode(surface.vertices[i], shell)));
        mesh.apply({ old: [], added: [faceOf(own)] });
        yield;
      }
    }
    return mesh;
  }

  addNode(at: Vector, shell: Shell): Node {
    const node = { index: this.created++, at, shell, fan: [], creases: [], pointed: false };
    this.nodes.push(node);
    return node;
  }

  apply({ old, added }: Patch): void {
    for (const face of old) {
      face.removed = true;
      for (const { fan } of face.nodes) {
        fan[fan.indexOf(face)] = fan[fan.length - 1];
        fan.pop();
      }
    }
    for (const face of added) for (const { fan } of face.nodes) fan.push(face);
    this.faceCount += added.length - old.length;
  }

  /** The vertices that have not been removed. Later edits do not change the returned list. */
  liveNodes(): Node[] {
    this.nodes = this.nodes.filter(({ fan }) => fan.length > 0);
    return [...this.nodes];
  }

  *faces(): Steps<Face[]> {
    const faces: Face[] = [];
    for (const node of this.liveNodes()) {
      for (const face of node.fan) if (face.nodes[0] === node) faces.push(face);
      yield;
    }
    return faces;
  }

  /** Visits each present edge that still exists when its turn comes. */
  *eachEdge(visit: (a: Node, b: Node) => void): Steps {
    const newest = this.created;
    for (const a of this.liveNodes()) {
      for (const b of ringOf(a)) {
        if (a.index > b.index || b.index >= newest || !faceOn(a, b)) continue;
        visit(a, b);
        yield;
      }
    }
  }

  *copy(): Steps<EditableMesh> {
    const mesh = new EditableMesh();
    const twins = new Map(
      this.liveNodes().map((node) => [node, mesh.addNode(node.at, node.shell)]),
    );
    const twinOf = (node: Node): Node => twins.get(node) as Node;
    for (const [{ pointed, creases }, twin] of twins) {
      twin.pointed = pointed;
      twin.creases = creases.map((crease) => ({ ...crease, end: twinOf(crease.end) }));
    }
    for (const { nodes, witnesses } of yield* this.faces()) {
      mesh.apply({ old: [], added: [{ ...faceOf(nodes.map(twinOf)), witnesses }] });
      yield;
    }
    return mesh;
  }

  *surface(): Steps<Surface> {
    const faces = yield* this.faces();
    const numbers = new Int32Array(this.created);
    this.nodes.forEach(({ index }, i) => (numbers[index] = i));
    return {
      vertices: this.nodes.map(({ at }) => at),
      triangles: faces.map(({ nodes: [a, b, c] }) => [
        numbers[a.index],
        numbers[b.index],
        numbers[c.index],
      ]),
    };
  }
}
