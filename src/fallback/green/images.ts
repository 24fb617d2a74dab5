// Direct sums over the sources, for the windowed and integral methods, as in
// native/green/images.hpp.
import type { Complex } from '../../types';
import { type Frame, SOURCE, TAIL } from '../../contract/green';
import { add, multiply, times, ZERO } from '../../math/complex';
import { type DoubleDouble, minus, negated } from '../../math/double-double-arithmetic';
import { DX, Field, VALUE } from './field';
import { addFreeSpace, type Method, type Point, vectorAt } from './periodic';
import { complexAt, ZERO_WITH_DERIVATIVE, type Reader, step } from './reader';
import { planeWave } from './waves';

type AddSource = (sum: Field, weight: Complex, x: DoubleDouble, y: DoubleDouble) => void;

/** Calls `addSource` with the point's offset from each source. `p.omit` skips the origin. */
export function addSources(field: Field, plan: Reader, p: Point, addSource: AddSource): void {
  field.addAll(plan, (sum) => {
    const at = plan.skip(SOURCE.size);
    const { x, y } = vectorAt(plan.data, at + SOURCE.at.position);
    const weight = complexAt(plan.data, at + SOURCE.at.weight);
    if (!(p.omit && x.hi === 0 && y.hi === 0)) addSource(sum, weight, minus(p.x, x), minus(p.y, y));
  });
}

export const windowed: Method = (frame, plan, p) => {
  const field = new Field();
  addSources(field, plan, p, (sum, weight, x, y) => addFreeSpace(sum, frame, weight, x, y, p.z));
  return field;
};

function addTail(field: Field, frame: Frame, plan: Reader, p: Point): void {
  const { side, alongScale, acrossScale, rows } = plan.take(TAIL);
  const across = (p.y.hi ** 2 + p.z ** 2) * acrossScale;
  let sum = ZERO_WITH_DERIVATIVE;
  let alongDerivative = ZERO;
  for (let q = 0; q < rows; q++) {
    const row = plan.polynomial(p.x.hi * alongScale);
    sum = step(sum, across, row.value);
    alongDerivative = add(times(across, alongDerivative), row.derivative);
  }
  const wave = planeWave(frame.rate, side > 0 ? negated(p.x) : p.x);
  const value = multiply(wave, sum.value);
  field.add(VALUE, value);
  field.add(DX, multiply(frame.rate.value, value), side);
  field.add(DX, multiply(wave, alongDerivative), alongScale);
  field.addAlong(times(2 * acrossScale, multiply(wave, sum.derivative)), 0, p.y.hi, p.z);
}

export const integral: Method = (frame, plan, p) => {
  const field = windowed(frame, plan, p);
  addTail(field, frame, plan, p);
  addTail(field, frame, plan, p);
  return field;
};
