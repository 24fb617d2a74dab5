// Draws the sound field about an array of bean-shaped bodies, in the plane of incidence.
// Usage: npx tsx examples/scattered-field.ts [samples to a period]
import { writeFileSync } from 'node:fs';

import * as Plot from '@observablehq/plot';
import { scatterAcoustic, starShaped } from 'faddeeva/scattering';
import { DOMParser } from 'linkedom';

interface Svg {
  outerHTML: string;
  setAttribute(name: string, value: string): void;
  append(child: Svg): void;
}

const samples = Math.round(Number(process.argv[2] ?? 20));
if (!(samples > 0)) throw new RangeError('The samples to a period must be a positive number');
const [PERIODS, HEIGHT] = [4, 3];
const [k, theta, tolerance] = [9, 0.5, 1e-3];

function radius(polar: number, azimuth: number): number {
  const [x, z] = [Math.sin(polar) * Math.cos(azimuth), Math.cos(polar)];
  return 0.2 * (1 + 0.7 * x * x - 0.9 * x * x * z);
}

const { orders, absorptance, field } = await scatterAcoustic({
  k,
  a1: [1, 0],
  a2: [0, 1],
  theta,
  bodies: [starShaped({ radius })],
  tolerance,
});
console.table(orders, ['m', 'n', 'reflectance', 'transmittance']);
console.log(`energy defect ${absorptance.toExponential(1)}`);
if (!(Math.abs(absorptance) < tolerance)) throw new Error('Energy is not conserved');

// One cell is enough: the next has the same field, times the Bloch phase.
const cell = new Float64Array(HEIGHT * samples * samples);
const { re, im } = field({
  x: cell.map((_, i) => ((i % samples) + 0.5) / samples - 0.5),
  y: 0,
  z: cell.map((_, i) => (Math.floor(i / samples) + 0.5) / samples - HEIGHT / 2),
});
const columns = PERIODS * samples;
const picture = Float64Array.from({ length: PERIODS * cell.length }, (_, i) => {
  const at = Math.floor(i / columns) * samples + (i % samples);
  const phase = k * Math.sin(theta) * Math.floor((i % columns) / samples);
  // The field is NaN inside a body, and 0 on its surface.
  return re[at] * Math.cos(phase) - im[at] * Math.sin(phase) || 0;
});

const outline = (center: number): number[][] =>
  Array.from({ length: 60 }, (_, i) => {
    const polar = (i * Math.PI) / 30;
    return [center + radius(polar, 0) * Math.sin(polar), radius(polar, 0) * Math.cos(polar)];
  });
const ray = { x1: 0, y1: 1.35, x2: 0.7 * Math.sin(theta), y2: 1.35 - 0.7 * Math.cos(theta) };
const levels = [-1.25, -0.75, -0.25, 0.25, 0.75, 1.25];
const chart = Plot.plot({
  document: new DOMParser().parseFromString('<html></html>', 'text/html'),
  style: { background: 'white', color: 'black', fontSize: '13px' },
  width: 760,
  aspectRatio: 1,
  margin: 50,
  marginLeft: 60,
  marginTop: 80,
  x: { label: 'x, periods', labelAnchor: 'center' },
  y: { label: 'z, periods', labelAnchor: 'center' },
  color: { type: 'threshold', domain: levels, scheme: 'BuRd' },
  marks: [
    Plot.text(['An array of sound-soft beans'], {
      frameAnchor: 'top-left',
      dy: -50,
      fontSize: 15,
      fontWeight: 600,
    }),
    Plot.contour(picture, {
      width: columns,
      height: HEIGHT * samples,
      x1: -0.5,
      x2: PERIODS - 0.5,
      y1: -HEIGHT / 2,
      y2: HEIGHT / 2,
      fill: Plot.identity,
      thresholds: [-1e3, ...levels],
    }),
    Array.from({ length: PERIODS }, (_, m) => Plot.line(outline(m), { fill: '#555555' })),
    Plot.arrow([ray], { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2', strokeWidth: 3 }),
    Plot.text([[0.6, 1.15]], {
      text: ['incident wave'],
      fontSize: 15,
      fill: 'black',
      stroke: 'white',
      strokeWidth: 5,
    }),
  ],
}) as Svg & Plot.Plot;
const bar = chart.legend('color', {
  label: 'Re u, for an incident amplitude of 1',
  width: 360,
  style: { fontSize: '12px' },
}) as Svg;
bar.setAttribute('text-anchor', 'start');
bar.setAttribute('x', '350');
bar.setAttribute('y', '12');
chart.append(bar);
chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
// Whole pixels are enough for the contours, and halve the file.
writeFileSync('scattered-field.svg', chart.outerHTML.replace(/(?<=[ML]\d+|L[\d.]+,\d+)\.\d+/g, ''));
console.log('wrote scattered-field.svg');
