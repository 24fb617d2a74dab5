// Sweeps the wavelength on an array of silicon disks on glass, through their Mie resonances and the
// substrate's Wood anomaly. It plots the specular reflectance and transmittance with error bands.
// Usage: npx tsx examples/metasurface.ts [wavelengths]
import { writeFileSync } from 'node:fs';

import * as Plot from '@observablehq/plot';
import { cylinder, scatterElectromagnetic } from 'faddeeva/scattering';
import { DOMParser } from 'linkedom';

const count = Number(process.argv[2] ?? 100);
if (!(Number.isInteger(count) && count > 0))
  throw new RangeError('The wavelengths must be a positive whole number');
// Lengths are in nm. Both materials are taken to be lossless and free of dispersion.
const [PERIOD, RADIUS, HEIGHT] = [500, 120, 130];
const [SILICON, GLASS] = [12, 1.45 ** 2];
const [SHORTEST, SPAN] = [600, 250];
const BAR = 40;

function showProgress(fraction: number): void {
  if (!process.stderr.isTTY) return;
  const bar = '█'.repeat(Math.round(BAR * fraction)).padEnd(BAR, '░');
  process.stderr.write(`\r${bar} ${(100 * fraction).toFixed(0)}%${fraction === 1 ? '\n' : ''}`);
}

const points: { name: string; wavelength: number; efficiency: number; error: number }[] = [];
const disk = cylinder({ center: [0, 0, HEIGHT / 2], radius: RADIUS, height: HEIGHT });
for (let i = 0; i < count; i++) {
  const wavelength = SHORTEST + (SPAN * i) / count;
  const { orders, estimatedError } = await scatterElectromagnetic({
    k: (2 * Math.PI) / wavelength,
    a1: [PERIOD, 0],
    a2: [0, PERIOD],
    polarization: 's',
    bodies: [{ shape: disk, permittivity: SILICON }],
    below: { permittivity: GLASS },
    // One mesh for the whole sweep keeps the curves free of small steps.
    meshSize: 22,
    onProgress: (fraction) => showProgress((i + fraction) / count),
  });
  const [specular] = orders.filter(({ m, n }) => m === 0 && n === 0);
  for (const name of ['transmittance', 'reflectance'] as const)
    points.push({ name, wavelength, efficiency: specular[name], error: 3 * estimatedError });
}
const errors = points.map(({ error }) => error).sort((a, b) => a - b);
console.log(
  `error band: median ${errors[count].toExponential(1)}, worst ${errors[2 * count - 1].toExponential(1)}`,
);

const names = [...new Set(points.map(({ name }) => name))];
const edge = (side: number): number[] =>
  points.map(({ efficiency, error }) => Math.min(1, Math.max(0, efficiency + side * error)));
const anomaly = PERIOD * Math.sqrt(GLASS);
const chart = Plot.plot({
  document: new DOMParser().parseFromString('<html></html>', 'text/html'),
  style: { background: 'white', color: 'black', fontSize: '13px' },
  width: 760,
  height: 440,
  margin: 50,
  marginLeft: 60,
  grid: true,
  x: { label: 'wavelength, nm', labelAnchor: 'center', domain: [SHORTEST, SHORTEST + SPAN] },
  y: { label: 'efficiency of the order (0, 0)', labelAnchor: 'center', domain: [0, 1] },
  color: { domain: names, range: ['#0072b2', '#d55e00'] },
  marks: [
    Plot.text(['Silicon disks on glass, with a band of three times the estimated error'], {
      frameAnchor: 'top-left',
      dy: -34,
      fontSize: 15,
      fontWeight: 600,
    }),
    Plot.ruleX([anomaly], { strokeDasharray: '4 4' }),
    Plot.text([[anomaly, 0.97]], {
      text: ['Wood anomaly of the glass'],
      textAnchor: 'end',
      dx: -6,
    }),
    Plot.areaY(points, {
      x: 'wavelength',
      y1: edge(-1),
      y2: edge(1),
      z: 'name',
      fill: 'name',
      opacity: 0.3,
    }),
    Plot.line(points, { x: 'wavelength', y: 'efficiency', stroke: 'name' }),
    names.map((name, i) =>
      Plot.text([name], {
        text: [`━ ${name}`],
        fill: Plot.identity,
        frameAnchor: 'right',
        dx: -16,
        dy: 20 * i - 10,
      }),
    ),
  ],
}) as { outerHTML: string; setAttribute(name: string, value: string): void };
chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
writeFileSync('metasurface.svg', chart.outerHTML);
console.log('wrote metasurface.svg');
