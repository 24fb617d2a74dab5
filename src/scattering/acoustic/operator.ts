// The combined-field equation for the flux σ = N·∇u through the surfaces, in harmonics:
//
//   σ/2 + ∫ (N·∇G − iηG) σ = N·∇uᵢ − iηuᵢ,   and then u = uᵢ − ∫ G σ.
//
// It is the transpose of the equation of Bruno et al., section 3, and as uniquely solvable. Its
// field is a single layer, and its unknown vanishes in a narrow gap. The integrals are over solid
// angle, so no square root of the metric limits the smoothness of σ.
import { workspace } from '../../backend/memory';
import { multiply } from '../../math/complex';
import { dot, plus, type Vector } from '../../math/vector';
import type { LinearOperator } from '../linear/gmres';
import { product } from '../linear/product';
import { borrow, giveBack } from '../memory';
import type { PeriodicGreen } from '../periodic-green';
import { pointAt } from '../points';
import { planeWave } from '../problem';
import { stage, type Steps } from '../../backend/steps';
import { addSmoothPart, writeSingularPart } from './blocks';
import type { Sampled } from './body';
import { harmonicCount } from './harmonics';

export function unknownsOf(degrees: number[]): number {
  return degrees.reduce((sum, degree) => sum + harmonicCount(degree), 0);
}

/** A grid has two points for each harmonic. */
export function matrixBytes(degrees: number[]): number {
  return 32 * unknownsOf(degrees) ** 2;
}

/** The operator as a dense matrix from coefficients to values on the grids, which are then analysed. */
export class DenseOperator implements LinearOperator {
  readonly size: number;
  /** The first unknown of each body. Its first point is at twice that. */
  readonly starts: number[];
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  private constructor(
    private readonly bodies: Sampled[],
    private readonly matrix: Float64Array,
  ) {
    const degrees = bodies.map(({ grid }) => grid.degree);
    this.size = unknownsOf(degrees);
    this.starts = degrees.map((_, i) => unknownsOf(degrees.slice(0, i)));
    this.input = workspace(2 * this.size);
    this.output = workspace(8 * this.size);
  }

  static *fill(bodies: Sampled[], k: number, periodic: PeriodicGreen): Steps<DenseOperator> {
    const operator = new DenseOperator(
      bodies,
      yield* borrow(matrixBytes(bodies.map(({ grid }) => grid.degree)) / 8),
    );
    const { size, starts, matrix } = operator;
    const stride = 2 * size;
    const green = yield* periodic.forPairs(stride * stride);
    const share = 1 / (bodies.length * (bodies.length + 1));
    let done = 0;
    for (const [i, source] of bodies.entries()) {
      for (const [j, target] of bodies.entries()) {
        const block = { data: matrix.subarray(2 * starts[i] * stride + 2 * starts[j]), stride };
        if (i === j) yield* stage(done, (done += share), writeSingularPart(target, k, block));
        yield* stage(done, (done += share), addSmoothPart(target, source, green, block));
      }
    }
    return operator;
  }

  /** From the real and then the imaginary values on all the grids, to coefficients. */
  private *analyse(values: Float64Array): Steps<Float64Array> {
    const coefficients = new Float64Array(2 * this.size);
    for (const [i, { grid }] of this.bodies.entries()) {
      for (const first of [this.starts[i], this.size + this.starts[i]])
        coefficients.set(yield* grid.analyse(values.subarray(2 * first)), first);
    }
    return coefficients;
  }

  *apply(x: Float64Array): Steps<Float64Array> {
    const { size, input, output } = this;
    const points = 2 * size;
    input.set(x);
    yield product({
      rows: 2,
      columns: 2 * points,
      depth: size,
      a: input,
      b: this.matrix,
      c: output,
    });
    const values = new Float64Array(2 * points);
    for (let i = 0; i < points; i++) {
      values[i] = output[i] - output[3 * points + i];
      values[points + i] = output[points + i] + output[2 * points + i];
    }
    return (yield* this.analyse(values)).map((part, i) => part + x[i] / 2);
  }

  *rightSide(incident: Vector): Steps<Float64Array> {
    const values = new Float64Array(4 * this.size);
    this.bodies.forEach(({ body, points, normals, couplings }, n) => {
      couplings.forEach((coupling, i) => {
        const factor = { re: 0, im: dot(pointAt(normals, i), incident) - coupling };
        const { re, im } = multiply(
          factor,
          planeWave(incident, plus(body.place, pointAt(points, i))),
        );
        values[2 * this.starts[n] + i] = re;
        values[2 * (this.size + this.starts[n]) + i] = im;
      });
    });
    return yield* this.analyse(values);
  }

  release(): void {
    giveBack(this.matrix);
  }
}
