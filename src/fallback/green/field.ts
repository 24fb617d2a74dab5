// A Green's function with its gradient, and sums of such terms, as in native/green/field.hpp.
import type { Complex } from '../../types';
import { multiply } from '../../math/complex';
import type { Reader, WithSlope } from './reader';

/** Where each complex number lies among the parts. */
export const [VALUE, DX, DY, DZ] = [0, 2, 4, 6];

const RUN = 128;

export class Field {
  readonly parts = [0, 0, 0, 0, 0, 0, 0, 0];

  get(which: number): Complex {
    return { re: this.parts[which], im: this.parts[which + 1] };
  }

  set(which: number, { re, im }: Complex): void {
    this.parts[which] = re;
    this.parts[which + 1] = im;
  }

  add(which: number, { re, im }: Complex, factor = 1): void {
    this.parts[which] += factor * re;
    this.parts[which + 1] += factor * im;
  }

  /** Adds (x, y, z)·slope to the gradient. */
  addAlong(slope: Complex, x: number, y: number, z: number): void {
    this.add(DX, slope, x);
    this.add(DY, slope, y);
    this.add(DZ, slope, z);
  }

  /** Adds weight·f(r) at the offset (x, y, z). */
  addRadial(weight: Complex, f: WithSlope, x: number, y: number, z: number, r: number): void {
    this.add(VALUE, multiply(weight, f.value));
    this.addAlong(multiply(weight, f.slope), x / r, y / r, z / r);
  }

  /** Calls `addTerm`, which reads its own row, for each row of the plan's next list. */
  addAll(plan: Reader, addTerm: (sum: Field) => void): void {
    for (let left = plan.number(); left > 0; left -= RUN) {
      const run = new Field();
      for (let k = 0; k < Math.min(left, RUN); k++) addTerm(run);
      run.parts.forEach((part, k) => (this.parts[k] += part));
    }
  }
}
