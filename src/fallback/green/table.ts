// The regular part from a table, as in native/green/table.hpp.
import type { Complex } from '../../types';
import { add, times } from '../../math/complex';
import { Field, VALUE } from './field';
import { addFreeSpace, type Method } from './periodic';
import { NOTHING, step, ZERO } from './reader';

const BOX_HEADER = 4;

/** Calls `visit` with the powers of the height and of v for each run of a box, in their order. */
export function forEachRun(
  degree: number,
  degreeV: number,
  visit: (k: number, j: number, length: number) => void,
): void {
  for (let k = degree; k >= 0; k--) {
    for (let j = Math.min(degreeV, degree - k); j >= 0; j--) visit(k, j, degree - k - j + 1);
  }
}

export function boxSize(degree: number, degreeV: number, packed: boolean): number {
  let count = 0;
  forEachRun(degree, degreeV, (_k, _j, length) => (count += length));
  return BOX_HEADER + 4 * Math.ceil((packed ? count : 2 * count) / 4);
}

/** The relative error of a packed coefficient. */
export const PACKING_ERROR = 2 ** -21;

const bits = new DataView(new ArrayBuffer(16));

/** A complex number as one double: the high halves of its two parts. */
export function pack(re: number, im: number): number {
  const highHalf = (value: number, lowHalf: number): number => {
    bits.setFloat64(0, value);
    // Rounded, for the low half that it will be read with.
    const step = Math.round((bits.getUint32(4) - lowHalf) / 2 ** 32);
    return Math.abs(value) < 1e-300 ? 0 : bits.getUint32(0) + step;
  };
  const low = highHalf(im, 0);
  bits.setUint32(0, highHalf(re, low));
  bits.setUint32(4, low);
  return bits.getFloat64(0);
}

function unpack(word: number): Complex {
  bits.setFloat64(0, word);
  bits.setUint32(8, 0);
  return { re: word, im: bits.getFloat64(4) };
}

function locate(position: number, boxes: number): [index: number, local: number] {
  const index = Math.min(Math.max(Math.floor(position), 0), boxes - 1);
  return [index, 2 * (position - index) - 1];
}

export const tabulated: Method = (frame, plan, p) => {
  const [boxesU, boxesV, boxesUp, boxHeight, degree, degreeV, radial, packed] = plan.plan.subarray(
    plan.at,
    plan.at + 8,
  );
  const height = radial ? Math.sqrt(p.y.hi ** 2 + p.z ** 2) : Math.abs(p.z);
  const [column, u] = locate((p.u.hi + 0.5) * boxesU, boxesU);
  const [row, v] = locate((p.v.hi + 0.5) * boxesV, boxesV);
  const [layer, up] = locate(height / boxHeight, boxesUp);
  const box =
    plan.at + 9 + ((layer * boxesV + row) * boxesU + column) * boxSize(degree, degreeV, packed > 0);

  plan.at = box + 2;
  const constant = plan.complex();
  let [sum, sheet] = [NOTHING, NOTHING];
  let [byU, byV, sheetByU] = [ZERO, ZERO, ZERO];
  forEachRun(degree, degreeV, (_, j, length) => {
    let run = NOTHING;
    for (let i = 0; i < length; i++)
      run = step(run, u, packed ? unpack(plan.number()) : plan.complex());
    sheet = step(sheet, v, run.value);
    sheetByU = add(times(v, sheetByU), run.slope);
    if (j > 0) return;
    sum = step(sum, up, sheet.value);
    byU = add(times(up, byU), sheetByU);
    byV = add(times(up, byV), sheet.slope);
    sheet = NOTHING;
    sheetByU = ZERO;
  });

  const field = new Field();
  field.add(VALUE, add(sum.value, constant));
  field.addAlong(times(2 * boxesU, byU), frame.b1.x.hi, frame.b1.y.hi, 0);
  field.addAlong(times(2 * boxesV, byV), frame.b2.x.hi, frame.b2.y.hi, 0);
  if (height > 0) field.addAlong(times(2 / boxHeight / height, sum.slope), 0, radial * p.y.hi, p.z);
  if (!p.omit) addFreeSpace(field, frame, { re: 1, im: 0 }, p.x, p.y, p.z);

  const [re, im, ...gradient] = field.parts;
  const value = re * re + im * im;
  const slope = Math.max(
    gradient.reduce((total, part) => total + part * part, 0),
    value * (frame.rate.value.re ** 2 + frame.rate.value.im ** 2),
  );
  const holds =
    value >= plan.plan[box] && up <= 1 + 2 ** -40 && (!p.gradient || slope >= plan.plan[box + 1]);
  if (!holds) field.parts[VALUE] = NaN;
  return field;
};
