// The regular part from a table, as in native/green/table.hpp.
import { add, times } from '../math/complex';
import { Field, VALUE } from './field';
import { addFreeSpace, type Method } from './periodic';
import { NOTHING, step, ZERO } from './reader';

export const BOX_HEADER = 4;

/** Calls `visit` with the powers of the height and of v for each run of a box, in their order. */
export function forEachRun(
  degree: number,
  degreeV: number,
  visit: (k: number, j: number, length: number) => void,
): void {
  for (let k = degree; k >= 0; k--) {
    for (let j = Math.min(degreeV, degree - k); j >= 0; j--)
      visit(k, j, 2 * (((degree - k - j) >> 1) + 1));
  }
}

export function boxSize(degree: number, degreeV: number): number {
  let size = BOX_HEADER;
  forEachRun(degree, degreeV, (_k, _j, length) => (size += 2 * length));
  return size;
}

function locate(position: number, boxes: number): [index: number, local: number] {
  const index = Math.min(Math.max(Math.floor(position), 0), boxes - 1);
  return [index, 2 * (position - index) - 1];
}

export const tabulated: Method = (frame, plan, p) => {
  const [boxesU, boxesV, boxesUp, boxHeight, degree, degreeV, radial] = plan.plan.subarray(
    plan.at,
    plan.at + 7,
  );
  const height = radial ? Math.sqrt(p.y.hi ** 2 + p.z ** 2) : Math.abs(p.z);
  const [column, u] = locate((p.u.hi + 0.5) * boxesU, boxesU);
  const [row, v] = locate((p.v.hi + 0.5) * boxesV, boxesV);
  const [layer, up] = locate(height / boxHeight, boxesUp);
  const box = plan.at + 8 + ((layer * boxesV + row) * boxesU + column) * boxSize(degree, degreeV);

  plan.at = box + BOX_HEADER;
  let [sum, sheet] = [NOTHING, NOTHING];
  let [byU, byV, sheetByU] = [ZERO, ZERO, ZERO];
  forEachRun(degree, degreeV, (_, j, length) => {
    let run = NOTHING;
    for (let i = 0; i < length; i++) run = step(run, u, plan.complex());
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
  field.add(VALUE, sum.value);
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
