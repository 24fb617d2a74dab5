// Sweeps the wavelength on an array of silicon ellipsoids, through a Wood anomaly at 500 nm, and
// plots the reflectance in both polarizations with its error band.
// Usage: npx tsx examples/metasurface.ts [wavelengths]
import { writeFileSync } from 'node:fs';

import * as Plot from '@observablehq/plot';
import { ellipsoid, scatterElectromagnetic } from 'faddeeva/scattering';
import { DOMParser } from 'linkedom';

const count = Number(process.argv[2] ?? 100);
if (!(Number.isInteger(count) && count > 0))
  throw new RangeError('The wavelengths must be a positive whole number');
const [PERIOD, SHORTEST, SPAN] = [500, 475, 100];
const BAR = 40;

function showProgress(fraction: number): void {
  if (!process.stderr.isTTY) return;
  const bar = '█'.repeat(Math.round(BAR * fraction)).padEnd(BAR, '░');
  process.stderr.write(`\r${bar} ${(100 * fraction).toFixed(0)}%${fraction === 1 ? '\n' : ''}`);
}

const points: { name: string; wavelength: number; reflectance: number; error: number }[] = [];
for (let i = 0; i < count; i++) {
  const wavelength = SHORTEST + (SPAN * i) / count;
  const s = await scatterElectromagnetic({
    k: (2 * Math.PI) / wavelength,
    a1: [PERIOD, 0],
    a2: [0, PERIOD],
    polarization: 's',
    bodies: [{ shape: ellipsoid({ radii: [110, 70, 60] }), permittivity: 12 }],
    meshSize: 22,
    onProgress: (fraction) => showProgress((i + fraction) / count),
  });
  const results = { 's, along y': s, 'p, along x': await s.withPolarization('p') };
  for (const [name, { orders, absorptance, estimatedError }] of Object.entries(results)) {
    if (!(Math.abs(absorptance) < 0.05)) throw new Error(`Energy is lost at ${wavelength} nm`);
    const [{ reflectance }] = orders.filter(({ m, n }) => m === 0 && n === 0);
    points.push({ name, wavelength, reflectance, error: 3 * estimatedError });
  }
}
const errors = points.map(({ error }) => error).sort((a, b) => a - b);
console.log(
  `error bound: median ${errors[count].toExponential(1)}, worst ${errors[2 * count - 1].toExponential(1)}`,
);

const names = [...new Set(points.map(({ name }) => name))];
const edge = (side: number): number[] =>
  points.map(({ reflectance, error }) => Math.min(1, Math.max(0, reflectance + side * error)));
const chart = Plot.plot({
  document: new DOMParser().parseFromString('<html></html>', 'text/html'),
  style: { background: 'white', color: 'black', fontSize: '13px' },
  width: 760,
  height: 440,
  margin: 50,
  marginLeft: 60,
  grid: true,
  x: { label: 'wavelength, nm', labelAnchor: 'center', domain: [SHORTEST, SHORTEST + SPAN] },
  y: { label: 'specular reflectance', labelAnchor: 'center', domain: [0, 1] },
  color: { domain: names, range: ['#0072b2', '#d55e00'] },
  marks: [
    Plot.text(['Silicon ellipsoids, with a band of three times the estimated error'], {
      frameAnchor: 'top-left',
      dy: -34,
      fontSize: 15,
      fontWeight: 600,
    }),
    Plot.ruleX([PERIOD], { strokeDasharray: '4 4' }),
    Plot.text([[PERIOD, 0.97]], { text: ['Wood anomaly'], textAnchor: 'end', dx: -6 }),
    Plot.areaY(points, {
      x: 'wavelength',
      y1: edge(-1),
      y2: edge(1),
      z: 'name',
      fill: 'name',
      opacity: 0.3,
    }),
    Plot.line(points, { x: 'wavelength', y: 'reflectance', stroke: 'name' }),
    names.map((name, i) =>
      Plot.text([name], {
        text: [`━ ${name}`],
        fill: Plot.identity,
        frameAnchor: 'top-right',
        dx: -16,
        dy: 12 + 20 * i,
      }),
    ),
  ],
}) as { outerHTML: string; setAttribute(name: string, value: string): void };
chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
writeFileSync('metasurface.svg', chart.outerHTML);
console.log('wrote metasurface.svg');
