// Turning triangles to face out of their body. Gmsh leaves each patch as its outline was drawn.
import { cross, dot, minus, solidAngle, type Vector } from '../../math/vector';
import { vertexAt } from './flat-mesh';
import { RowSet } from './row-set';

/** Each shell is tested against every triangle. Past this, cavities face outward, which solves the same. */
const MOST_NESTED = 32;

const nextCorner = (corner: number): number => corner - (corner % 3) + ((corner + 1) % 3);

/** For the edge that leaves each corner, the corner that another triangle's use of it leaves, or −1. */
function twinsOf(triangles: number[]): Int32Array {
  const edges = new RowSet(2);
  const firsts: number[] = [];
  const twins = new Int32Array(triangles.length).fill(-1);
  triangles.forEach((from, corner) => {
    const to = triangles[nextCorner(corner)];
    const first = (firsts[edges.add([Math.min(from, to), Math.max(from, to)])] ??= corner);
    if (first !== corner && twins[first] < 0) [twins[first], twins[corner]] = [corner, first];
  });
  return twins;
}

/** Changes `triangles` in place. */
export function orient(vertices: ArrayLike<number>, triangles: number[]): void {
  const twins = twinsOf(triangles);
  /** For each triangle, −1 if it is to be turned, and 0 until it is reached. */
  const senses = new Int8Array(triangles.length / 3);
  const shells: number[][] = [];
  for (let first = 0; first < senses.length; first++) {
    if (senses[first] !== 0) continue;
    senses[first] = 1;
    const shell = [first];
    for (const triangle of shell) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = Math.floor(twins[corner] / 3);
        if (other < 0 || senses[other] !== 0) continue;
        senses[other] =
          senses[triangle] * (triangles[corner] === triangles[twins[corner]] ? -1 : 1);
        shell.push(other);
      }
    }
    shells.push(shell);
  }

  const sumFrom = (eye: Vector, shell: number[], term: typeof solidAngle): number => {
    const to = (corner: number): Vector => minus(vertexAt(vertices, triangles[corner]), eye);
    return shell.reduce(
      (sum, i) => sum + senses[i] * term(to(3 * i), to(3 * i + 1), to(3 * i + 2)),
      0,
    );
  };
  for (const shell of shells) {
    const eye = vertexAt(vertices, triangles[3 * shell[0]]);
    const around = (shells.length > MOST_NESTED ? [] : shells).filter(
      (other) => other !== shell && Math.abs(sumFrom(eye, other, solidAngle)) > 2 * Math.PI,
    );
    const inward = sumFrom(eye, shell, (a, b, c) => dot(a, cross(b, c))) < 0;
    if (inward !== (around.length % 2 === 1)) for (const i of shell) senses[i] *= -1;
  }
  senses.forEach((sense, i) => {
    if (sense < 0)
      [triangles[3 * i + 1], triangles[3 * i + 2]] = [triangles[3 * i + 2], triangles[3 * i + 1]];
  });
}
