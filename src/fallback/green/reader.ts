// Reads a plan as src/green/layout.ts wrote it, as in native/green/reader.hpp.
import type { Complex } from '../../types';
import { add, times } from '../../math/complex';
import type { DoubleDouble } from '../../math/double-double';

export interface WithSlope {
  value: Complex;
  slope: Complex;
}

export const ZERO: Complex = { re: 0, im: 0 };
export const NOTHING: WithSlope = { value: ZERO, slope: ZERO };

/** One step of Horner's rule, with the derivative. */
export function step({ value, slope }: WithSlope, x: number, coefficient: Complex): WithSlope {
  return { value: add(times(x, value), coefficient), slope: add(times(x, slope), value) };
}

export class Reader {
  constructor(
    readonly plan: Float64Array,
    public at = 0,
  ) {}

  number(): number {
    return this.plan[this.at++];
  }

  twoWords(): DoubleDouble {
    return { hi: this.number(), lo: this.number() };
  }

  complex(): Complex {
    return { re: this.number(), im: this.number() };
  }

  list(): Complex[] {
    return Array.from({ length: this.number() }, () => this.complex());
  }

  /** The next list as a polynomial, lowest power first. */
  polynomial(x: number): WithSlope {
    return this.list().reduceRight((sum, coefficient) => step(sum, x, coefficient), NOTHING);
  }
}
