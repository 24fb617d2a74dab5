// Draws the field of a grating of line sources, phased to steer its beam by 25°.
import { writeFileSync } from 'node:fs';

import { gratingGreen } from 'faddeeva/green';

import { fieldMap } from '../tools/field-map';

const [COLUMNS, ROWS, PIXELS_PER_PERIOD] = [640, 320, 80];
const k = 9;
const green = gratingGreen({
  k,
  period: 1,
  bloch: k * Math.sin((25 * Math.PI) / 180),
  tolerance: 1e-6,
});

const pixels = new Float64Array(COLUMNS * ROWS);
const x = pixels.map((_, i) => ((i % COLUMNS) + 0.5 - COLUMNS / 2) / PIXELS_PER_PERIOD);
const y = pixels.map((_, i) => (ROWS / 2 - 0.5 - Math.floor(i / COLUMNS)) / PIXELS_PER_PERIOD);
const { value } = green.evaluate({ x, y });

writeFileSync('array-field.svg', fieldMap('Re G of a phased grating', value.re, COLUMNS));
console.log('wrote array-field.svg');
