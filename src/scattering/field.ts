// What the fields of both solvers share: their points, and the sum over the sources.
import { isRecord } from '../arguments/arrays';
import { wrongType } from '../arguments/errors';
import { commonLength, SCALAR } from '../arguments/inputs';
import { CONTROL_SETTINGS, readControl, readSettings } from '../arguments/options';
import { workspace } from '../backend/memory';
import { multiply } from '../math/complex';
import { planesOf } from '../kernels/planes';
import { minus, type Vector } from '../math/vector';
import type { Evaluator } from '../green/green';
import type { Complex, ComplexArray } from '../types';
import { product } from './linear/product';
import { BLOCK_PAIRS, PairBlock, piecesOf, wholeOf, WHOLE_LANES } from './pair-block';
import type { PeriodicGreen } from './periodic-green';
import { type Points, pointsFrom } from './points';
import { isWithinReach, planeWave, type Problem } from './problem';
import { runStepsAsync, runSteps, type Steps } from '../backend/steps';

const AXES = ['x', 'y', 'z'];
const POINTS_AT_ONCE = 8 * WHOLE_LANES;

/** Σ strength·G at a target, for a derivative 0, or Σ strength·∂G along x, y or z for 1 to 3. */
export type Sums = (target: number, strength: number, derivative: number) => Complex;

/** A solved array, about the origin of its solve. */
export interface Radiator {
  components: number;
  green: PeriodicGreen;
  gradient: boolean;
  sources: Points;
  /** A real and an imaginary row for each strength, with a column for each source. */
  strengths: Float64Array;
  contains(point: Vector): boolean;
  /** The total field at some targets outside the bodies, given the plain sums over the sources. */
  totalAt(targets: Vector[], sums: Sums): Steps<Complex[][]>;
}

function* sumOverSources(
  { sources, strengths, gradient }: Radiator,
  green: Evaluator,
  block: PairBlock,
  targets: Vector[],
): Steps<Sums> {
  const [count, columns] = [sources.length / 3, targets.length];
  if (count === 0) return () => ({ re: 0, im: 0 });
  const rows = strengths.length / count;
  const values = planesOf(block.values, 8).slice(0, gradient ? 8 : 2);
  const sums = planesOf(workspace(values.length * rows * columns), values.length);
  const points = wholeOf(pointsFrom(columns, (i) => targets[i]));
  for (const piece of piecesOf(wholeOf(sources), Math.floor(BLOCK_PAIRS / columns))) {
    yield block.subtract(piece, points, -1);
    yield* block.periodic(green, { gradient });
    for (const [plane, b] of values.entries()) {
      yield product({
        rows,
        columns,
        depth: piece.count,
        a: strengths.subarray(piece.first),
        aStrides: [count, 1],
        b,
        c: sums[plane],
        accumulate: true,
      });
    }
  }
  return (target, strength, derivative) => {
    const [ofRe, ofIm] = [sums[2 * derivative], sums[2 * derivative + 1]];
    const re = 2 * strength * columns + target;
    return { re: ofRe[re] - ofIm[re + columns], im: ofIm[re] + ofRe[re + columns] };
  };
}

function* fieldSteps(
  problem: Problem,
  origin: Vector,
  prepare: () => Steps<Radiator>,
  points: unknown,
): Steps<(Complex | ComplexArray)[]> {
  if (!isRecord(points)) throw wrongType('points', 'an object { x, y, z }', points);
  const given = AXES.map((axis) => points[axis]) as (number | ArrayLike<number>)[];
  const length = commonLength(
    given,
    AXES.map((axis) => `points.${axis}`),
  );
  const count = length === SCALAR ? 1 : length;
  const radiator = yield* prepare();
  const sources = radiator.sources.length / 3;
  const unset = (): Float64Array => new Float64Array(count).fill(NaN);
  const results = Array.from({ length: radiator.components }, () => ({ re: unset(), im: unset() }));
  const green = yield* radiator.green.forPairs(count * sources);
  const block = yield* PairBlock.create(Math.min(BLOCK_PAIRS, count * sources));

  for (let next = 0; next < count;) {
    const batch: { index: number; target: Vector; phase: Complex }[] = [];
    for (; next < count && batch.length < POINTS_AT_ONCE; next++) {
      const [x, y, z] = given.map((column) => (typeof column === 'number' ? column : column[next]));
      yield;
      if (!isWithinReach(problem, [x, y, z])) continue;
      const target = problem.lattice.reduce(minus([x, y, z], origin));
      if (radiator.contains(target)) continue;
      batch.push({
        index: next,
        target,
        phase: planeWave(problem.incident, minus([x, y, z], target)),
      });
    }
    if (batch.length === 0) break;
    const targets = batch.map(({ target }) => target);
    const totals = yield* radiator.totalAt(
      targets,
      yield* sumOverSources(radiator, green, block, targets),
    );
    batch.forEach(({ index, phase }, i) => {
      results.forEach((result, component) => {
        ({ re: result.re[index], im: result.im[index] } = multiply(phase, totals[i][component]));
      });
    });
    yield next / count;
  }
  block.release();
  return length === SCALAR ? results.map(({ re, im }) => ({ re: re[0], im: im[0] })) : results;
}

/** The two methods of a result. The radiator is made when it is first needed. */
export function fieldMethods<Value>(
  problem: Problem,
  origin: Vector,
  makeRadiator: () => Steps<Radiator>,
  arrange: (components: (Complex | ComplexArray)[]) => Value,
): {
  field(points: unknown): Value;
  fieldAsync(points: unknown, options?: unknown): Promise<Value>;
} {
  let radiator: Radiator | undefined;
  function* prepare(): Steps<Radiator> {
    return (radiator ??= yield* makeRadiator());
  }
  return {
    field: (points) => arrange(runSteps(fieldSteps(problem, origin, prepare, points))),
    async fieldAsync(points, options) {
      const control = readControl(readSettings(options, CONTROL_SETTINGS));
      return arrange(await runStepsAsync(fieldSteps(problem, origin, prepare, points), control));
    },
  };
}
