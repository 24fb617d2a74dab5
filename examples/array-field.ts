// Draws the field of a grating of line sources, phased to steer its beam by 25°.
import { writeFileSync } from 'node:fs';

import * as Plot from '@observablehq/plot';
import { gratingGreen } from 'faddeeva/green';
import { DOMParser } from 'linkedom';

interface Svg {
  outerHTML: string;
  setAttribute(name: string, value: string): void;
  append(child: Svg): void;
}

const [COLUMNS, ROWS, SAMPLES_PER_PERIOD] = [64, 40, 16];
const k = 9;
const bloch = k * Math.sin((25 * Math.PI) / 180);
const green = gratingGreen({ k, period: 1, bloch, tolerance: 1e-6 });

const grid = new Float64Array(COLUMNS * ROWS);
const [right, top] = [COLUMNS / SAMPLES_PER_PERIOD / 2, ROWS / SAMPLES_PER_PERIOD / 2];
const x = grid.map((_, i) => ((i % COLUMNS) + 0.5) / SAMPLES_PER_PERIOD - right);
const y = grid.map((_, i) => (Math.floor(i / COLUMNS) + 0.5) / SAMPLES_PER_PERIOD - top);
const { value } = green.evaluate({ x, y });

// One period along, the field is the same but for the Bloch phase.
const [here, next] = [0, SAMPLES_PER_PERIOD].map((i) => Math.atan2(value.im[i], value.re[i]));
if (!(Math.abs(Math.sin((next - here - bloch) / 2)) < 1e-5)) throw new Error('The phase is wrong');

const levels = [-0.25, -0.15, -0.05, 0.05, 0.15, 0.25];
const chart = Plot.plot({
  document: new DOMParser().parseFromString('<html></html>', 'text/html'),
  style: { background: 'white', color: 'black', fontSize: '13px' },
  width: 760,
  aspectRatio: 1,
  margin: 50,
  marginLeft: 60,
  marginTop: 80,
  x: { label: 'x, periods', labelAnchor: 'center' },
  y: { label: 'y, periods', labelAnchor: 'center' },
  color: { type: 'threshold', domain: levels, scheme: 'BuRd' },
  marks: [
    Plot.text(['A phased grating of line sources'], {
      frameAnchor: 'top-left',
      dy: -50,
      fontSize: 15,
      fontWeight: 600,
    }),
    Plot.contour(value.re, {
      width: COLUMNS,
      height: ROWS,
      x1: -right,
      x2: right,
      y1: -top,
      y2: top,
      fill: Plot.identity,
      thresholds: [-1e3, ...levels],
    }),
    Plot.dot([-2, -1, 0, 1, 2], { x: Plot.identity, y: () => 0, fill: 'black' }),
  ],
}) as Svg & Plot.Plot;
const bar = chart.legend('color', {
  label: 'Re G',
  width: 360,
  style: { fontSize: '12px' },
}) as Svg;
bar.setAttribute('text-anchor', 'start');
bar.setAttribute('x', '350');
bar.setAttribute('y', '12');
chart.append(bar);
chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
// Whole pixels are enough for the contours, and halve the file.
writeFileSync('array-field.svg', chart.outerHTML.replace(/(?<=[ML]\d+|L[\d.]+,\d+)\.\d+/g, ''));
console.log('wrote array-field.svg');
