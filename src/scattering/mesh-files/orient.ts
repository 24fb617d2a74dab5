// Turning closed shells to face out of their body. Gmsh leaves each patch as its outline was drawn,
// and a mirrored copy of a part is often inside out.
import { cross, dot, minus, solidAngle, type Vector } from '../../math/vector';
import type { Fresh } from '../../types';
import { type FlatMesh, vertexAt } from './flat-mesh';
import { RowSet } from './row-set';

/** Each shell is tested against every triangle. Past this, cavities face outward, which solves the same. */
const MOST_NESTED = 32;
const NO_TWIN = -1;

const nextCorner = (corner: number): number => corner - (corner % 3) + ((corner + 1) % 3);
const cornersOf = (triangle: number): number[] => [0, 1, 2].map((k) => 3 * triangle + k);

/** For each corner, a number that it shares with all at the same place. */
function placesOf({ vertices, triangles }: FlatMesh): Uint32Array {
  const places = new RowSet(3);
  const ofVertex = new Uint32Array(vertices.length / 3).map((_, i) =>
    places.add(vertexAt(vertices, i)),
  );
  return Uint32Array.from(triangles, (vertex) => ofVertex[vertex]);
}

/** For the edge that leaves each corner, the corner that its one other use leaves. */
function twinsOf(places: Uint32Array): Int32Array {
  const edges = new RowSet(2);
  const firsts: number[] = [];
  const twins = new Int32Array(places.length).fill(NO_TWIN);
  const crowded = new Uint8Array(places.length);
  places.forEach((from, corner) => {
    const [to, third] = [places[nextCorner(corner)], places[nextCorner(nextCorner(corner))]];
    if (from === to || to === third || third === from) return;
    const first = (firsts[edges.add([Math.min(from, to), Math.max(from, to)])] ??= corner);
    if (first === corner) return;
    if (twins[first] === NO_TWIN) [twins[first], twins[corner]] = [corner, first];
    else crowded[first] = crowded[twins[first]] = 1;
  });
  return twins.map((twin, corner) => (crowded[corner] ? NO_TWIN : twin));
}

/** The triangles of each closed shell, and for every triangle −1 if it turns against its shell's first. */
function closedShells(mesh: FlatMesh): { shells: number[][]; senses: Int8Array } {
  const places = placesOf(mesh);
  const twins = twinsOf(places);
  const senses = new Int8Array(places.length / 3);
  const shells: number[][] = [];
  for (let first = 0; first < senses.length; first++) {
    if (senses[first] !== 0) continue;
    senses[first] = 1;
    const shell = [first];
    let closed = true;
    for (const triangle of shell) {
      for (const corner of cornersOf(triangle)) {
        const twin = twins[corner];
        const other = Math.floor(twin / 3);
        if (twin === NO_TWIN) closed = false;
        else if (senses[other] === 0) {
          senses[other] = senses[triangle] * (places[corner] === places[twin] ? -1 : 1);
          shell.push(other);
        }
      }
    }
    if (closed) shells.push(shell);
  }
  return { shells, senses };
}

/** The mesh's triangles in their order. Those of an open shell stay as they are. */
export function facingOut(mesh: FlatMesh): Fresh<Uint32Array> {
  const { vertices, triangles } = mesh;
  const { shells, senses } = closedShells(mesh);
  const sumFrom = (eye: Vector, shell: number[], term: typeof solidAngle): number => {
    const to = (corner: number): Vector => minus(vertexAt(vertices, triangles[corner]), eye);
    return shell.reduce(
      (sum, i) => sum + senses[i] * term(to(3 * i), to(3 * i + 1), to(3 * i + 2)),
      0,
    );
  };
  const turned = Uint32Array.from(triangles);
  for (const shell of shells) {
    const eye = vertexAt(vertices, triangles[3 * shell[0]]);
    const around = (shells.length > MOST_NESTED ? [] : shells).filter(
      (other) => other !== shell && Math.abs(sumFrom(eye, other, solidAngle)) > 2 * Math.PI,
    );
    const inward = sumFrom(eye, shell, (a, b, c) => dot(a, cross(b, c))) < 0;
    const isCavity = around.length % 2 === 1;
    const wanted = inward === isCavity ? 1 : -1;
    for (const i of shell)
      if (senses[i] !== wanted) turned.subarray(3 * i + 1, 3 * i + 3).reverse();
  }
  return turned;
}
