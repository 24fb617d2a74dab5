// Moving a point into the cell of the origin and the result back, as in native/green/periodic.hpp.
import type { Complex } from '../../types';
import { multiply } from '../../math/complex';
import { nearestInteger } from '../../math/double-double';
import { cisOfQuarterTurns } from '../math/sincos';
import {
  combination,
  type DoubleDouble,
  exactly,
  minus,
  plus,
  product,
  squareRoot,
} from '../../math/two-words';
import { DX, DY, DZ, Field, VALUE } from './field';
import { Reader } from './reader';
import { freeSpace, type Rate, readRate } from './waves';

export interface Vector {
  x: DoubleDouble;
  y: DoubleDouble;
}

export interface Frame {
  /** With one period, the second vectors are zero. */
  a1: Vector;
  a2: Vector;
  /** aᵢ·bⱼ = δᵢⱼ */
  b1: Vector;
  b2: Vector;
  /** The Bloch phases of a1 and a2, in quarter turns. */
  bloch1: DoubleDouble;
  bloch2: DoubleDouble;
  rate: Rate;
  cylindrical: boolean;
}

export interface Point extends Vector {
  z: number;
  /** Its coordinates along a1 and a2. */
  u: DoubleDouble;
  v: DoubleDouble;
  /** The origin's free-space term is to be left out. A method that does not do so clears this. */
  omit: boolean;
  gradient: boolean;
}

export type Method = (frame: Frame, plan: Reader, point: Point) => Field;

export function readVector(plan: Reader): Vector {
  return { x: plan.twoWords(), y: plan.twoWords() };
}

function readFrame(plan: Reader): Frame {
  return {
    a1: readVector(plan),
    a2: readVector(plan),
    b1: readVector(plan),
    b2: readVector(plan),
    bloch1: plan.twoWords(),
    bloch2: plan.twoWords(),
    rate: readRate(plan),
    cylindrical: plan.number() !== 0,
  };
}

export function distance(x: DoubleDouble, y: DoubleDouble, z: number): DoubleDouble {
  return squareRoot(plus(plus(product(x, x), product(y, y)), product(exactly(z), exactly(z))));
}

export function addFreeSpace(
  field: Field,
  frame: Frame,
  weight: Complex,
  x: DoubleDouble,
  y: DoubleDouble,
  z: number,
): void {
  const r = distance(x, y, z);
  field.addRadial(weight, freeSpace(frame.cylindrical, frame.rate, r), x.hi, y.hi, z, r.hi);
}

/** The parts of the value and of the gradient. */
export function periodic(
  method: Method,
  parameters: Float64Array,
  [x, y, z, regular]: number[],
  gradient: boolean,
): number[] {
  const plan = new Reader(parameters);
  const frame = readFrame(plan);
  const { a1, a2, b1, b2 } = frame;
  const [u, v] = [combination(x, b1.x, y, b1.y), combination(x, b2.x, y, b2.y)];
  const [m, n] = [nearestInteger(u.hi), nearestInteger(v.hi)];
  if (!(Math.abs(m) + Math.abs(n) < 2 ** 48 && Math.abs(z) < 2 ** 500))
    return new Field().parts.fill(NaN);
  const point = {
    x: minus(exactly(x), combination(m, a1.x, n, a2.x)),
    y: minus(exactly(y), combination(m, a1.y, n, a2.y)),
    z,
    u: minus(u, exactly(m)),
    v: minus(v, exactly(n)),
    omit: regular > 0 && m === 0 && n === 0,
    gradient,
  };
  if (point.x.hi ** 2 + point.y.hi ** 2 + z * z === 0 && !point.omit)
    return [Infinity, 0, ...new Field().parts.fill(NaN).slice(DX)];

  const field = method(frame, plan, point);
  const turns = combination(m, frame.bloch1, n, frame.bloch2);
  const phase = cisOfQuarterTurns(turns.hi, turns.lo);
  for (const which of [VALUE, DX, DY, DZ]) field.set(which, multiply(phase, field.get(which)));
  if (regular > 0 && !point.omit)
    addFreeSpace(field, frame, { re: -1, im: 0 }, exactly(x), exactly(y), z);
  return field.parts;
}
