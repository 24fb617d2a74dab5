// Remeshes a closed surface to a given edge length, by local edits of its own triangles. It keeps
// the sharp edges, the corners, the topology and each shell's volume. `npm run bench -- remeshing`
// shows how the constants of this folder affect the meshes.
import type { Steps } from '../../../backend/steps';
import { facesCross, selfIntersection, touchingDistance } from '../intersection';
import { measure, type Surface } from '../surface';
import { markCreases, releaseCreases } from './creases';
import { distance, EditableMesh, type Node } from './editable';
import { Editor } from './editor';
import { Original } from './original';
import {
  closeNarrowStrips,
  collapseShortEdges,
  flipEdges,
  relax,
  splitLongEdges,
  type Target,
} from './sweeps';
import { restoreVolume } from './volume';

/**
 * In mesh sizes, the greatest distance between the two surfaces, and the length below which sharp
 * edges and corners may merge.
 */
const LIMIT = { distance: 0.08, detail: 0.05 };
/** Neither limit exceeds this fraction of a shell's mean thickness. */
const LIMIT_PER_THICKNESS = 0.25;
/** While a mesh has too many triangles, both limits grow by `factor`, up to `max` times in all. */
const LOOSENING = { factor: Math.SQRT2, max: 16 };
/** The rounds of all sweeps after the edges have been halved to their length. */
const SETTLING_ROUNDS = 4;
/**
 * The pull toward sharp edges, and the sweeps that apply it. The first row of triangles becomes
 * about half as high as the rest, as on a built-in box or cylinder.
 */
const GRADING = { pull: 3, sweeps: 4 };

/** A mesh with its vertices on the original surface, before grading. */
interface Draft {
  mesh: EditableMesh;
  size: number;
  looseness: number;
}

function limitAt({ size, looseness }: Draft, share: number, { shell }: Node): number {
  return looseness * Math.min(share * size, LIMIT_PER_THICKNESS * shell.thickness);
}

function* runRound(editor: Editor, target: Target): Steps {
  yield* editor.reindex();
  yield* splitLongEdges(editor, target);
  yield* collapseShortEdges(editor, target);
  yield* closeNarrowStrips(editor, target);
  yield* releaseCreases(editor.mesh, target.size);
  yield* flipEdges(editor);
  yield* relax(editor, 1);
  yield* flipEdges(editor);
}

export class Remesher {
  /** The last draft. A coarser mesh continues from it, which is quicker than from the original. */
  private draft: Draft | undefined;
  /**
   * The gap that edits must leave between faces. Only thin walls and narrow gaps need that costly
   * test, so it is off until a mesh has come out intersecting itself.
   */
  private gap: number | undefined;

  private constructor(
    private readonly surface: Surface,
    private readonly original: Original,
  ) {}

  static *of(surface: Surface): Steps<Remesher> {
    return new Remesher(surface, yield* Original.of(surface));
  }

  /** Returns a mesh with edges of about `size`. It gives up small details while `isTooMany`. */
  *remesh(size: number, isTooMany: (triangles: number) => boolean): Steps<Surface> {
    const draft = yield* this.draftFor(size, isTooMany);
    const editor = this.editorOf(yield* draft.mesh.copy(), draft);
    yield* editor.reindex();
    for (let sweep = 0; sweep < GRADING.sweeps; sweep++) yield* relax(editor, GRADING.pull);
    const volumeError = yield* restoreVolume(editor);
    const result = yield* editor.mesh.surface();
    if (this.gap === undefined && (yield* selfIntersection(result, facesCross))) {
      [this.gap, this.draft] = [2 * touchingDistance(this.surface), undefined];
      return yield* this.remesh(size, isTooMany);
    }
    // The area that was gained or lost lay within the tolerance of the new surface.
    const depth = editor.mesh.nodes.reduce(
      (max, node) => Math.max(max, editor.toleranceAt(node)),
      0,
    );
    const [before, after] = [yield* measure(this.surface), yield* measure(result)];
    const lost = depth * Math.abs(after.area - before.area) + volumeError;
    return { ...result, lostDetail: lost / before.volume };
  }

  private editorOf(mesh: EditableMesh, draft: Draft): Editor {
    return new Editor(
      mesh,
      this.original,
      (node) => limitAt(draft, LIMIT.distance, node),
      this.gap,
    );
  }

  private *draftFor(size: number, isTooMany: (triangles: number) => boolean): Steps<Draft> {
    if (!this.draft || this.draft.size > size) {
      this.draft = { mesh: yield* EditableMesh.of(this.surface), size, looseness: 1 };
      yield* markCreases(this.draft.mesh, size);
    }
    const draft = Object.assign(this.draft, { size });
    const { mesh } = draft;
    const editor = this.editorOf(mesh, draft);
    const target = { size, detailAt: (node: Node) => limitAt(draft, LIMIT.detail, node) };

    // Slivers are merged before they are split, or their pieces would be beyond counting.
    for (let before = Infinity; mesh.faceCount < 0.9 * before;) {
      before = mesh.faceCount;
      yield* editor.reindex();
      yield* collapseShortEdges(editor, target);
      yield* releaseCreases(mesh, size);
      yield* flipEdges(editor);
    }
    let longest = size;
    yield* mesh.eachEdge((a, b) => (longest = Math.max(longest, distance(a, b))));
    const rounds = Math.log2(longest / size) + SETTLING_ROUNDS;
    for (let round = 0; round < rounds; round++) yield* runRound(editor, target);
    while (isTooMany(mesh.faceCount) && draft.looseness < LOOSENING.max) {
      draft.looseness *= LOOSENING.factor;
      for (let round = 0; round < 2; round++) yield* runRound(editor, target);
    }
    return draft;
  }
}
