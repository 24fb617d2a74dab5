// Tests the core's waves with the RWG functions, by the midpoint rule or exactly.
import { workspace } from '../../backend/memory';
import { routines } from '../../backend/routines/scattering';
import type { Steps } from '../../backend/steps';
import { pack } from '../../contract/layout';
import { planesOf } from '../../contract/planes';
import { EVANESCENT_WAVE, TRIANGLE_PLANES } from '../../contract/rwg-spectra';
import { plus } from '../../math/vector';
import type { Complex } from '../../types';
import { type Basis, forEachSample } from '../electromagnetic/basis';
import type { Linear } from '../electromagnetic/polarization';
import { pointAt } from '../points';
import { planeWave } from '../problem';
import { NANOSECONDS } from '../tuning';
import { type CoreWaves, coreWavesOf, type Profile } from './core-waves';
import type { FloquetOrder } from './floquet';
import type { Side, Structure } from './structure';

/** The fields V and W of one profile, tested with some of the RWG functions. */
export interface Projection {
  functions: Uint32Array;
  /** The real and the imaginary row of V, and then those of W. */
  rows: Float64Array;
}

/** The triangles by their distance from one face. Those that a decaying wave reaches come first. */
interface SortedTriangles {
  /** As TRIANGLE_PLANES, with the distance from the face in place of z. */
  planes: Float64Array;
  distances: number[];
  /** The functions in the order in which the triangles first use them. */
  functions: Uint32Array;
  /** The number of functions on the triangles up to each one, and the longest edge among them. */
  columns: number[];
  maxEdges: number[];
}

const WAVES_AT_ONCE = { midpoints: 16, exact: 192 };

/** The waves of orders that are sorted by |K|, in batches that one rule can test. */
export function* batchesOf(structure: Structure, orders: FloquetOrder[]): Generator<CoreWaves[]> {
  let batch: CoreWaves[] = [];
  for (const order of orders) {
    const waves = coreWavesOf(structure, order);
    const size = waves.usesMidpoints ? WAVES_AT_ONCE.midpoints : WAVES_AT_ONCE.exact;
    if (batch.length >= size || batch[0]?.usesMidpoints === !waves.usesMidpoints) {
      yield batch;
      batch = [];
    }
    batch.push(waves);
  }
  if (batch.length > 0) yield batch;
}

/**
 * Visits the tests of E (block 0) and of H (block 1). They are `sign` times the rows `re` and `im`.
 */
export function forEachBlock(
  { functions: { length }, rows }: Projection,
  polarization: Linear,
  visit: (block: number, sign: number, re: Float64Array, im: Float64Array) => void,
): void {
  for (let block = 0; block < 2; block++) {
    const at = 2 * length * (polarization === 's' ? block : 1 - block);
    const sign = polarization === 'p' && block === 1 ? -1 : 1;
    visit(block, sign, rows.subarray(at, at + length), rows.subarray(at + length, at + 2 * length));
  }
}

export class Projector {
  private readonly sorted: SortedTriangles[];
  private readonly everyFunction: Uint32Array;

  constructor(
    private readonly structure: Structure,
    readonly basis: Basis,
  ) {
    this.sorted = structure.sides.map((side) => this.sortFrom(side));
    this.everyFunction = Uint32Array.from({ length: basis.count }, (_, n) => n);
  }

  private sortFrom({ z: face, direction }: Side): SortedTriangles {
    const triangles = this.basis.patches
      .flatMap(({ elements }) => elements)
      .map((element) => {
        const corners = element.corners.flatMap((corner) => {
          const [x, y, z] = plus(element.centroid, corner);
          return [x, y, direction * (face - z)];
        });
        return { ...element, corners, distance: Math.min(corners[2], corners[5], corners[8]) };
      })
      .sort((a, b) => a.distance - b.distance);
    const planes = workspace(TRIANGLE_PLANES * triangles.length);
    const columnOf = new Map<number, number>();
    const [columns, maxEdges]: number[][] = [[], []];
    triangles.forEach(({ corners, functions, signs, radius }, i) => {
      for (const n of functions) if (!columnOf.has(n)) columnOf.set(n, columnOf.size);
      [...corners, ...functions.map((n) => columnOf.get(n) as number), ...signs].forEach(
        (value, plane) => (planes[plane * triangles.length + i] = value),
      );
      columns.push(columnOf.size);
      maxEdges.push(Math.max(2 * radius, maxEdges.at(-1) ?? 0));
    });
    const distances = triangles.map(({ distance }) => distance);
    return { planes, distances, functions: Uint32Array.from(columnOf.keys()), columns, maxEdges };
  }

  private byMidpoints({ order: { wave, along } }: CoreWaves, profile: Profile): Projection {
    const { count, midpoints } = this.basis;
    const points = Array.from({ length: count }, (_, i) => pointAt(midpoints, i));
    const phases = points.map((point) => planeWave(wave, point));
    const factors = points.map(([, , z]) => profile(z));
    const rows = new Float64Array(4 * count);
    forEachSample(this.basis, (n, midpoint, value) => {
      const { re, im } = phases[midpoint];
      const v = factors[midpoint][0] * (along[0] * value[1] - along[1] * value[0]);
      const wRe = factors[midpoint][1] * value[2];
      const wIm = factors[midpoint][2] * (along[0] * value[0] + along[1] * value[1]);
      rows[n] += v * re;
      rows[count + n] += v * im;
      rows[2 * count + n] += wRe * re - wIm * im;
      rows[3 * count + n] += wRe * im + wIm * re;
    });
    return { functions: this.everyFunction, rows };
  }

  private *exactly(batch: CoreWaves[], face: number, reach: number): Steps<Projection[]> {
    const { planes, distances, ...sorted } = this.sorted[face];
    const triangles = distances.findLastIndex((distance) => distance < reach) + 1;
    const columns = sorted.columns[triangles - 1] ?? 0;
    const functions = sorted.functions.subarray(0, columns);
    if (columns === 0) return batch.map(() => ({ functions, rows: new Float64Array(0) }));
    const waves = batch.map(({ order: { along, wavenumber, rate } }) => ({
      ux: along[0],
      uy: along[1],
      wavenumber,
      rate: rate.re,
    }));
    // The triangles are mirrored for the upper face, which reverses W.
    const factor = -this.structure.sides[face].direction / this.structure.problem.k;
    const spectra = workspace(4 * columns * batch.length);
    yield routines.rwgSpectra(
      {
        shape: { triangles, columns, maxEdge: sorted.maxEdges[triangles - 1], factor },
        waves: pack(EVANESCENT_WAVE, waves, workspace),
        triangles: planes,
        spectra,
      },
      { count: batch.length, nanoseconds: NANOSECONDS.triangleSpectrum * triangles * batch.length },
    );
    return planesOf(spectra, batch.length).map((rows) => ({ functions, rows }));
  }

  /**
   * Projects each profile of each order in a batch. A wave that decays from a face is tested only
   * on the triangles that come within that face's entry of `reaches`.
   */
  *project(batch: CoreWaves[], reaches = [Infinity, Infinity]): Steps<Projection[][]> {
    if (!batch[0].usesMidpoints) {
      const lower = yield* this.exactly(batch, 0, reaches[0]);
      const upper = yield* this.exactly(batch, 1, reaches[1]);
      return batch.map((_, i) => [lower[i], upper[i]]);
    }
    const projections: Projection[][] = [];
    for (const waves of batch) {
      projections.push(waves.profiles.map((profile) => this.byMidpoints(waves, profile)));
      yield;
    }
    return projections;
  }

  /** The strength σ of a solution's currents in one profile. */
  strengthOf(projection: Projection, polarization: Linear, solution: Float64Array): Complex {
    const [size, strength] = [solution.length / 2, { re: 0, im: 0 }];
    forEachBlock(projection, polarization, (block, sign, re, im) => {
      for (let i = 0; i < re.length; i++) {
        const at = block * this.basis.count + projection.functions[i];
        strength.re += sign * (re[i] * solution[at] + im[i] * solution[size + at]);
        strength.im += sign * (re[i] * solution[size + at] - im[i] * solution[at]);
      }
    });
    return strength;
  }
}
