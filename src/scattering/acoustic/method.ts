// Chooses how to apply the acoustic operator. Each candidate plan, dense or FFT-accelerated, has a
// predicted time and memory, and the fastest one within the memory limit is used.
import { readChoice } from '../../arguments/options';
import type { Evaluator } from '../../green/green';
import type { Vector } from '../../math/vector';
import { describeMatrix } from '../memory';
import type { PeriodicGreen } from '../periodic-green';
import { zRangeOf } from '../points';
import type { Problem } from '../problem';
import type { Steps } from '../../backend/steps';
import type { AcousticMethod } from '../types';
import { blockBytes, BlockMatrix, type Link } from './block-matrix';
import type { SmoothBody } from './body';
import { convolutionCost, Grid } from './fft/convolution';
import { longestCutoff, type Splitting, splittingFor } from './fft/splitting';
import { harmonicCount } from './harmonics';
import { type Neighbour, neighboursWithin } from './neighbours';
import { CombinedField } from './operator';
import { type Surfaces, unknownsOf } from './surfaces';
import { CUTOFFS, ITERATIONS, MARGIN, NANOSECONDS, PACKING_ROWS, SPLINE_ORDERS } from '../tuning';

const METHODS: AcousticMethod[] = ['auto', 'dense', 'fft'];

export function readMethod(value: unknown = 'auto'): AcousticMethod {
  return readChoice(value, 'method', METHODS);
}

export interface Plan {
  method: 'dense' | 'fft';
  bytes: number;
  /** Names the largest user of that memory, as the subject of an error message. */
  what: string;
  nanoseconds: number;
  build(surfaces: Surfaces): Steps<CombinedField>;
}

export class Plans {
  /** The extent in z of all the bodies together. */
  private readonly height: number;
  private readonly iterations: number;

  private constructor(
    private readonly problem: Problem,
    private readonly green: PeriodicGreen,
    private readonly method: AcousticMethod,
    private readonly tolerance: number,
    private readonly longest: number,
    bodies: SmoothBody[],
    readonly neighbours: Neighbour[],
  ) {
    const [top, depth] = [1, -1].map((side) =>
      Math.max(...bodies.map(({ place, half }) => side * place[2] + half[2])),
    );
    this.height = top + depth;
    this.iterations = ITERATIONS.base + ITERATIONS.perRootOfBodies * Math.sqrt(bodies.length);
  }

  static *create(
    problem: Problem,
    bodies: SmoothBody[],
    green: PeriodicGreen,
    method: AcousticMethod,
    workingTolerance: number,
  ): Steps<Plans> {
    const { k, lattice } = problem;
    const tolerance = workingTolerance / MARGIN.splitting;
    const spacing = Math.sqrt(lattice.area / Math.max(1, bodies.length));
    const longest = Math.min(CUTOFFS.longest * spacing, longestCutoff(k, tolerance));
    const neighbours = yield* neighboursWithin(lattice, bodies, longest);
    return new Plans(problem, green, method, tolerance, longest, bodies, neighbours);
  }

  /** The fastest plan within the memory limit, or the smallest plan if none fits. */
  *bestFor(degrees: number[]): Steps<Plan> {
    if (degrees.length === 0) return this.dense(degrees);
    const plans = [
      ...(this.method === 'fft' ? [] : [this.dense(degrees)]),
      ...(this.method === 'dense' ? [] : yield* this.accelerated(degrees)),
    ];
    const fitting = plans.filter(({ bytes }) => bytes <= this.problem.memoryLimit);
    return fitting.length > 0
      ? fitting.reduce((best, plan) => (plan.nanoseconds < best.nanoseconds ? plan : best))
      : plans.reduce((best, plan) => (plan.bytes < best.bytes ? plan : best));
  }

  /**
   * The nanoseconds to fill a block, excluding its Green's function values, and to multiply by it
   * in every GMRES iteration. The arguments are the two bodies' degrees.
   */
  private blockCost(target: number, source: number): number {
    const doubles = blockBytes(target, source) / 8;
    const integration = 2 * NANOSECONDS.productTerm * (harmonicCount(source) + PACKING_ROWS);
    const perDouble = NANOSECONDS.blockDouble + this.iterations * NANOSECONDS.streamedDouble;
    return NANOSECONDS.block + doubles * (integration + perDouble);
  }

  private dense(degrees: number[]): Plan {
    const { problem, green } = this;
    const pairs = 4 * unknownsOf(degrees) ** 2;
    const counts = new Map<number, number>();
    for (const degree of degrees) counts.set(degree, (counts.get(degree) ?? 0) + 1);
    let nanoseconds = green.nanosecondsFor(pairs);
    for (const [target, targets] of counts) {
      for (const [source, sources] of counts)
        nanoseconds += targets * sources * this.blockCost(target, source);
    }
    return {
      method: 'dense',
      bytes: 8 * pairs,
      what: describeMatrix(unknownsOf(degrees)),
      nanoseconds,
      *build(surfaces) {
        let evaluator: Evaluator | undefined;
        const links = degrees.map((_, source) => ({
          source,
          *green() {
            return (evaluator ??= yield* green.forPairs(pairs));
          },
        }));
        const all = degrees.map(() => links);
        return new CombinedField(surfaces, yield* BlockMatrix.fill(surfaces, problem.k, all));
      },
    };
  }

  /**
   * The FFT plans, by cutoff and spline order. A longer cutoff needs more blocks but a coarser
   * grid.
   */
  private *accelerated(degrees: number[]): Steps<Plan[]> {
    const { problem, neighbours, height, iterations } = this;
    const ofGrid = `The grid over the cell and the bodies' height of ${Number(height.toPrecision(3))}`;
    const plans: Plan[] = [];
    const blocks = new Set<number>();
    let [taken, bytes, nanoseconds] = [0, 0, 0];
    for (let step = CUTOFFS.count; step >= 0; step--) {
      const cutoff = this.longest / CUTOFFS.ratio ** step;
      for (; taken < neighbours.length && neighbours[taken].gap < cutoff; taken++) {
        const { target, source } = neighbours[taken];
        const size = blockBytes(degrees[target], degrees[source]);
        nanoseconds += (NANOSECONDS.shortRange * size) / 8;
        if (blocks.has(target * degrees.length + source)) continue;
        blocks.add(target * degrees.length + source);
        bytes += size;
        nanoseconds += this.blockCost(degrees[target], degrees[source]);
      }
      for (const order of SPLINE_ORDERS) {
        const splitting = splittingFor(problem, height, cutoff, order, this.tolerance);
        const grid = convolutionCost(splitting, height, 2 * unknownsOf(degrees));
        plans.push({
          method: 'fft',
          bytes: bytes + grid.bytes,
          what: grid.bytes > bytes ? ofGrid : describeMatrix(unknownsOf(degrees)),
          nanoseconds: nanoseconds + grid.setup + iterations * grid.perApplication,
          build: (surfaces) => this.buildSplit(splitting, surfaces),
        });
      }
      yield;
    }
    return plans;
  }

  private *buildSplit(splitting: Splitting, surfaces: Surfaces): Steps<CombinedField> {
    const { problem, green } = this;
    const shifts = surfaces.bodies.map(() => new Map<number, Vector[]>());
    for (const { target, source, shift, gap } of this.neighbours) {
      if (gap >= splitting.cutoff) break;
      shifts[target].set(source, [...(shifts[target].get(source) ?? []), shift]);
    }
    const shortRange = green.shortRange(splitting.e);
    const links = shifts.map((own) =>
      [...own].map(([source, images]): Link => ({ source, green: () => shortRange(images) })),
    );
    const blocks = yield* BlockMatrix.fill(surfaces, problem.k, links);
    const grid = yield* Grid.create(problem, splitting, zRangeOf(surfaces.points));
    return new CombinedField(surfaces, blocks, { grid, sites: yield* grid.sitesOf(surfaces) });
  }
}
