// Restores the volume of each shell after remeshing.
//
// Flat triangles with their corners on a curved surface all lie to one side of it. Each vertex is
// therefore moved until its triangles cut the surface evenly, which cancels the leading geometric
// error where it arises. Flat faces and corners move only if the curved parts
// cannot supply the volume, and bearing faces stay in their planes even then.
import { dot, length, minus, plus, times, type Vector } from '../../../math/vector';
import type { Steps } from '../../../backend/steps';
import { addTo, constrainedMinimum, emptyQuadric, planeQuadric } from '../quadric';
import { areaOf, volumeOf } from '../surface';
import { creaseBetween, freedomOf, normalAt } from './creases';
import { after, confined, type Face, type Node, type Shell } from './editable';
import type { Editor } from './editor';

const ZERO: Vector = [0, 0, 0];
/** A face counts as lying in the original surface if it is within this fraction of the tolerance. */
const FLAT_OFFSET = 1e-3;
/** The offsets are applied in this many steps, so that both sides of a thin wall move together. */
const OFFSET_STEPS = 3;
/** The relative error of the volume at which Newton's method stops, and its limit of iterations. */
const NEWTON = { tolerance: 1e-12, iterations: 8 };
/** The step, as a fraction of the longest, that shows whether a plane holds a vertex back. */
const PROBE_STEP = 1e-6;

/** The mean height of the original surface over a face, by the rule of the edges' midpoints. */
function offsetOf(editor: Editor, face: Face): number {
  const heights = face.nodes.map((a) => {
    const b = after(face, a);
    const middle = times(0.5, plus(a.at, b.at));
    const over = creaseBetween(a, b)
      ? editor.over(a, b, 0.5)
      : editor.original.nearest(middle, face.normal, 2 * editor.toleranceAt(a));
    return dot(minus(over ?? middle, middle), face.normal);
  });
  const offset = (heights[0] + heights[1] + heights[2]) / 3;
  return Math.abs(offset) < FLAT_OFFSET * editor.toleranceAt(face.nodes[0]) ? 0 : offset;
}

/** The displacement of a vertex that raises each of its faces by its offset, in least squares. */
function displacementOf(node: Node, offsetAt: (face: Face) => number): Vector {
  if (freedomOf(node) === 0) return ZERO;
  const planes = node.fan.map((face) => ({ normal: face.normal, offset: offsetAt(face) }));
  const quadric = planes.reduce(
    (sum, plane, i) => addTo(sum, planeQuadric(plane, areaOf(node.fan[i].corners))),
    emptyQuadric(),
  );
  const flat = planes.filter(({ offset }) => offset === 0);
  const step = constrainedMinimum(quadric, ZERO, flat, Infinity) ?? ZERO;
  // Nearly parallel faces with different offsets would otherwise push the vertex far sideways.
  const limit = 2 * planes.reduce((max, { offset }) => Math.max(max, Math.abs(offset)), 0);
  return length(step) > limit ? times(limit / length(step), step) : step;
}

function missingVolume(volume: number, nodes: Node[]): number {
  let missing = volume;
  for (const node of nodes) {
    for (const face of node.fan) {
      if (face.nodes[0] === node)
        missing -= volumeOf({ vertices: [...face.corners], triangles: [[0, 1, 2]] });
    }
  }
  return missing;
}

/**
 * Moves the vertices by a common multiple of their `directions`, of at most `maxFactor` at a time,
 * until their shells have their volume. A vertex that cannot move is left out from then on.
 */
function* inflate(
  editor: Editor,
  nodes: Node[],
  directions: Map<Node, Vector>,
  maxFactor: number,
): Steps {
  const shells = [...new Set(nodes.map(({ shell }) => shell))];
  const volume = shells.reduce((sum, shell) => sum + shell.volume, 0);
  for (let i = 0; i < NEWTON.iterations; i++) {
    const missing = missingVolume(volume, nodes);
    if (Math.abs(missing) <= NEWTON.tolerance * Math.abs(volume)) return;
    let slope = 0;
    // Only the part of a direction in which the vertex is free to start changes the volume.
    const probe = Math.sign(missing) * PROBE_STEP * maxFactor;
    for (const [node, direction] of directions) {
      const free = times(1 / probe, confined(node, times(probe, direction)));
      for (const face of node.fan) slope += (areaOf(face.corners) * dot(face.normal, free)) / 3;
    }
    if (!(slope > 0)) return;
    const factor = Math.max(-maxFactor, Math.min(maxFactor, missing / slope));
    for (const [node, direction] of directions) {
      if (!editor.displace(node, times(factor, direction))) directions.delete(node);
      yield;
    }
  }
}

function inflateEvenly(editor: Editor, nodes: Node[]): Steps {
  const normals = new Map(nodes.map((node) => [node, normalAt(node)]));
  const tolerance = nodes.reduce((min, node) => Math.min(min, editor.toleranceAt(node)), Infinity);
  return inflate(editor, nodes, normals, tolerance / OFFSET_STEPS);
}

/** Returns the sum of the errors that remain in the shells' volumes. */
export function* restoreVolume(editor: Editor): Steps<number> {
  const offsets = new Map<Face, number>();
  for (const face of yield* editor.mesh.faces()) {
    offsets.set(face, offsetOf(editor, face));
    yield;
  }
  const offsetAt = (face: Face): number => offsets.get(face) as number;
  const shells = new Map<Shell, Node[]>();
  const moves = new Map<Node, { signed: Vector; outward: Vector }>();
  for (const node of editor.mesh.liveNodes()) {
    if (!shells.get(node.shell)?.push(node)) shells.set(node.shell, [node]);
    const outward = displacementOf(node, (face) => Math.abs(offsetAt(face)));
    if (length(outward) > 0) moves.set(node, { signed: displacementOf(node, offsetAt), outward });
    yield;
  }
  for (let step = 0; step < OFFSET_STEPS; step++) {
    for (const [node, { signed }] of moves) {
      editor.displace(node, times(1 / OFFSET_STEPS, signed));
      yield;
    }
  }
  for (const nodes of shells.values()) {
    const curved = nodes.flatMap((node): [Node, Vector][] => {
      const move = moves.get(node);
      return move ? [[node, move.outward]] : [];
    });
    yield* inflate(editor, nodes, new Map(curved), 1 / OFFSET_STEPS);
    // What the curved parts cannot supply, as after a small detail has merged, comes from them all.
    yield* inflateEvenly(editor, nodes);
  }
  // A shell between a narrow gap and its bearing faces may have no room, so the others make it up.
  if (shells.size > 1) yield* inflateEvenly(editor, editor.mesh.liveNodes());
  return [...shells].reduce(
    (sum, [{ volume }, nodes]) => sum + Math.abs(missingVolume(volume, nodes)),
    0,
  );
}
