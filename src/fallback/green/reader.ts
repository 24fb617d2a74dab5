// Reads a plan that src/green/layout.ts has written, as in native/green/reader.hpp.
import type { Complex } from '../../types';
import { COMPLEX, DOUBLE_DOUBLE, type Layout } from '../../contract/layout';
import { add, times, ZERO } from '../../math/complex';
import type { DoubleDouble } from '../../math/double-double';

export interface WithDerivative {
  value: Complex;
  derivative: Complex;
}

export const ZERO_WITH_DERIVATIVE: WithDerivative = { value: ZERO, derivative: ZERO };

/** One step of Horner's rule, for a polynomial and its derivative together. */
export function step(
  { value, derivative }: WithDerivative,
  x: number,
  coefficient: Complex,
): WithDerivative {
  return { value: add(times(x, value), coefficient), derivative: add(times(x, derivative), value) };
}

export function doubleDoubleAt(data: Float64Array, at: number): DoubleDouble {
  return { hi: data[at + DOUBLE_DOUBLE.at.hi], lo: data[at + DOUBLE_DOUBLE.at.lo] };
}

export function complexAt(data: Float64Array, at: number): Complex {
  return { re: data[at + COMPLEX.at.re], im: data[at + COMPLEX.at.im] };
}

export class Reader {
  private at = 0;

  constructor(readonly data: Float64Array) {}

  /** Advances by `size` doubles, and returns the offset of the first. */
  skip(size: number): number {
    const start = this.at;
    this.at += size;
    return start;
  }

  take<Value>(layout: Layout<Value>): Value {
    return layout.read(this.data, this.skip(layout.size));
  }

  number(): number {
    return this.data[this.at++];
  }

  complex(): Complex {
    return complexAt(this.data, this.skip(COMPLEX.size));
  }

  list(): Complex[] {
    return Array.from({ length: this.number() }, () => this.complex());
  }

  /** Evaluates the next list as a polynomial at x. The constant coefficient comes first. */
  polynomial(x: number): WithDerivative {
    return this.list().reduceRight(
      (sum, coefficient) => step(sum, x, coefficient),
      ZERO_WITH_DERIVATIVE,
    );
  }
}
