// The four local edits of remeshing: split, collapse, flip and move. Each is applied only if it
// passes the checks, so the mesh is valid and near the original surface after every one.
import { along, dot, minus, plus, times, unit, type Vector } from '../../../math/vector';
import type { Steps } from '../../../backend/steps';
import { Collisions, folds, followsOriginal, passWitnesses, worstQuality } from './checks';
import { creaseBetween, curveThrough, cutCurve, freedomOf, link, unlink } from './creases';
import {
  after,
  collapsePatch,
  confined,
  type EditableMesh,
  faceOf,
  flipPatch,
  type Node,
  type Patch,
  wingsOf,
} from './editable';
import type { Original } from './original';

/** A collapse or a move may lower the quality of its faces to these values, but no further. */
const MIN_QUALITY = { collapse: 0.25, move: 0.45 };
/** Among faces that are poorer already, a collapse must keep this fraction of the worst quality. */
const QUALITY_KEPT = 0.7;

export class Editor {
  private collisions: Collisions | undefined;

  /**
   * `toleranceAt` gives the greatest distance from the original surface near a vertex. With a
   * `gap`, no edit may bring two faces that close, once `reindex` has been called.
   */
  constructor(
    readonly mesh: EditableMesh,
    readonly original: Original,
    readonly toleranceAt: (node: Node) => number,
    private readonly gap: number | undefined,
  ) {}

  /** Rebuilds the index of the faces, which edits make slower to search. */
  *reindex(): Steps {
    if (this.gap !== undefined) this.collisions = yield* Collisions.of(this.mesh, this.gap);
  }

  private commit(patch: Patch): void {
    this.mesh.apply(patch);
    this.collisions?.record(patch);
  }

  /** `lost` holds the points of the original surface that the patch takes out of the mesh. */
  private attempt(patch: Patch, minQuality: number, lost: Vector[]): boolean {
    const tolerance = this.toleranceAt(patch.old[0].nodes[0]);
    const isValid =
      worstQuality(patch.added) > minQuality &&
      !folds(patch) &&
      passWitnesses(patch, lost, tolerance) &&
      followsOriginal(patch, this.original, tolerance) &&
      !this.collisions?.wouldCross(patch);
    if (isValid) this.commit(patch);
    return isValid;
  }

  /** The point of the original surface that stands over a point of an edge. */
  over(a: Node, b: Node, fraction: number): Vector | undefined {
    const crease = creaseBetween(a, b);
    if (crease) return cutCurve([a.at, ...crease.path, b.at], fraction).at;
    const { faces } = wingsOf(a, b);
    const facing = unit(plus(faces[0].normal, faces[1].normal));
    const point = along(a.at, fraction, minus(b.at, a.at));
    return this.original.nearest(point, facing, 2 * this.toleranceAt(a));
  }

  /** Splits an edge. The new vertex goes onto the original surface, or else stays on the edge. */
  split(a: Node, b: Node, fraction: number): Node {
    const { faces: old, tips } = wingsOf(a, b);
    const [crease, target] = [creaseBetween(a, b), this.over(a, b, fraction)];
    const node = this.mesh.addNode(a.at, a.shell);
    if (crease) {
      const { paths } = cutCurve([a.at, ...crease.path, b.at], fraction);
      unlink(a, b);
      link(a, node, paths[0], crease.maxSize);
      link(node, b, paths[1], crease.maxSize);
    }
    const patchAt = (at: Vector): Patch => {
      node.at = at;
      const rim = [b, tips[0], a, tips[1]];
      return { old, added: rim.map((from, k) => faceOf([node, from, rim[(k + 1) % 4]])) };
    };
    if (target && this.attempt(patchAt(target), worstQuality(old) / 8, [])) return node;
    const patch = patchAt(along(a.at, fraction, minus(b.at, a.at)));
    passWitnesses(patch, [], Infinity);
    this.commit(patch);
    return node;
  }

  /** Merges `lost` into its neighbour `kept`, which takes over its creases and may move `to`. */
  collapse(lost: Node, kept: Node, to?: Vector): boolean {
    const from = kept.at;
    kept.at = to ?? from;
    const patch = collapsePatch(lost, kept);
    for (const face of patch && to ? kept.fan : []) {
      if (face.nodes.includes(lost)) continue;
      patch?.old.push(face);
      patch?.added.push(faceOf([kept, after(face, kept), after(face, kept, 2)]));
    }
    const minQuality = Math.min(
      MIN_QUALITY.collapse,
      QUALITY_KEPT * worstQuality(patch?.old ?? []),
    );
    if (!patch || !this.attempt(patch, minQuality, to ? [lost.at, from] : [lost.at])) {
      kept.at = from;
      return false;
    }
    const passed = freedomOf(lost) === 1 ? creaseBetween(kept, lost) : undefined;
    for (const { end, path, maxSize } of lost.creases) {
      unlink(lost, end);
      if (end === kept || creaseBetween(kept, end)) continue;
      link(kept, end, passed ? [...passed.path, lost.at, ...path] : path, maxSize);
    }
    kept.pointed ||= lost.pointed;
    return true;
  }

  /** Flips an edge that is no crease, if that improves the poorer of its faces. */
  flip(a: Node, b: Node): boolean {
    const patch = creaseBetween(a, b) ? undefined : flipPatch(a, b);
    if (!patch) return false;
    const minQuality = 1.01 * worstQuality(patch.old);
    if (worstQuality(patch.added) <= minQuality) return false;
    // The edge may run along a rounded ridge, which the other diagonal would notch.
    const middle = this.over(a, b, 0.5);
    return this.attempt(patch, minQuality, [middle ?? times(0.5, plus(a.at, b.at))]);
  }

  private moveIf(node: Node, to: Vector, apply: (patch: Patch, from: Vector) => boolean): boolean {
    const from = node.at;
    node.at = to;
    const added = node.fan.map((face) => faceOf([node, after(face, node), after(face, node, 2)]));
    if (apply({ old: [...node.fan], added }, from)) return true;
    node.at = from;
    return false;
  }

  /** Moves a vertex to another point of the original surface. */
  move(node: Node, to: Vector): boolean {
    const minQuality = Math.min(MIN_QUALITY.move, worstQuality(node.fan));
    return this.moveIf(node, to, (patch, from) => this.attempt(patch, minQuality, [from]));
  }

  /** Moves a vertex along its two creases, to a fraction of the way between their ends. */
  slide(node: Node, fraction: number): void {
    const [first, second] = node.creases;
    const { at, paths } = cutCurve(curveThrough(node), fraction);
    if (!this.move(node, at)) return;
    for (const { end } of [first, second]) unlink(node, end);
    link(first.end, node, paths[0], first.maxSize);
    link(node, second.end, paths[1], second.maxSize);
  }

  /**
   * Moves a vertex off the original surface, as far as bearing faces allow, unless that would
   * overturn or flatten a face.
   */
  displace(node: Node, by: Vector): boolean {
    return this.moveIf(node, plus(node.at, confined(node, by)), (patch) => {
      const isValid =
        patch.added.every(
          ({ normal, quality }, i) =>
            dot(normal, patch.old[i].normal) > Math.SQRT1_2 &&
            quality > QUALITY_KEPT * patch.old[i].quality,
        ) && !this.collisions?.wouldCross(patch);
      if (isValid) this.commit(patch);
      return isValid;
    });
  }
}
