// Interpolates the regular part of a Green's function from a table, as in native/green/table.hpp.
import {
  BOX_HEADER,
  boxSize,
  forEachRun,
  TABLE_SHAPE,
  unpackCoefficient,
} from '../../contract/green-table';
import { add, times, ZERO } from '../../math/complex';
import { Field, VALUE } from './field';
import { addFreeSpace, type Method } from './periodic';
import { complexAt, ZERO_WITH_DERIVATIVE, step } from './reader';

function locate(position: number, boxes: number): [index: number, local: number] {
  const index = Math.min(Math.max(Math.floor(position), 0), boxes - 1);
  return [index, 2 * (position - index) - 1];
}

export const tabulated: Method = (frame, plan, p) => {
  const { data } = plan;
  const shape = plan.skip(TABLE_SHAPE.size);
  const boxesU = data[shape + TABLE_SHAPE.at.boxesU];
  const boxesV = data[shape + TABLE_SHAPE.at.boxesV];
  const boxesUp = data[shape + TABLE_SHAPE.at.boxesUp];
  const boxHeight = data[shape + TABLE_SHAPE.at.boxHeight];
  const degree = data[shape + TABLE_SHAPE.at.degree];
  const degreeV = data[shape + TABLE_SHAPE.at.degreeV];
  const radial = data[shape + TABLE_SHAPE.at.radial] !== 0;
  const packed = data[shape + TABLE_SHAPE.at.packed] !== 0;
  const height = radial ? Math.sqrt(p.y.hi ** 2 + p.z ** 2) : Math.abs(p.z);
  const [column, u] = locate((p.u.hi + 0.5) * boxesU, boxesU);
  const [row, v] = locate((p.v.hi + 0.5) * boxesV, boxesV);
  const [layer, up] = locate(height / boxHeight, boxesUp);
  plan.number(); // the length of the list
  plan.skip(((layer * boxesV + row) * boxesU + column) * boxSize(degree, degreeV, packed));
  const header = plan.skip(BOX_HEADER.size);

  let [sum, sheet] = [ZERO_WITH_DERIVATIVE, ZERO_WITH_DERIVATIVE];
  let [dU, dV, sheetDU] = [ZERO, ZERO, ZERO];
  forEachRun(degree, degreeV, (_, j, length) => {
    let run = ZERO_WITH_DERIVATIVE;
    for (let i = 0; i < length; i++)
      run = step(run, u, packed ? unpackCoefficient(plan.number()) : plan.complex());
    sheet = step(sheet, v, run.value);
    sheetDU = add(times(v, sheetDU), run.derivative);
    if (j > 0) return;
    sum = step(sum, up, sheet.value);
    dU = add(times(up, dU), sheetDU);
    dV = add(times(up, dV), sheet.derivative);
    sheet = ZERO_WITH_DERIVATIVE;
    sheetDU = ZERO;
  });

  const field = new Field();
  field.add(VALUE, add(sum.value, complexAt(data, header + BOX_HEADER.at.constant)));
  field.addAlong(times(2 * boxesU, dU), frame.b1.x.hi, frame.b1.y.hi, 0);
  field.addAlong(times(2 * boxesV, dV), frame.b2.x.hi, frame.b2.y.hi, 0);
  if (height > 0)
    field.addAlong(times(2 / boxHeight / height, sum.derivative), 0, Number(radial) * p.y.hi, p.z);
  if (!p.omit) addFreeSpace(field, frame, { re: 1, im: 0 }, p.x, p.y, p.z);

  const [re, im, ...gradient] = field.parts;
  const value = re * re + im * im;
  const gradientSquared = Math.max(
    gradient.reduce((total, part) => total + part * part, 0),
    value * (frame.rate.value.re ** 2 + frame.rate.value.im ** 2),
  );
  const accurate =
    value >= data[header + BOX_HEADER.at.minValueSquared] &&
    up <= 1 + 2 ** -40 &&
    (!p.gradient || gradientSquared >= data[header + BOX_HEADER.at.minGradientSquared]);
  if (!accurate) field.parts[VALUE] = NaN;
  return field;
};
