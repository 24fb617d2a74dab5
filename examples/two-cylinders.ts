// The array of Jorna et al. 2015, section 7: a glass and a lossy cylinder in a cell of 400 nm, lit
// at 425 nm. Sweeps the angle and plots the reflected orders.
// Usage: npx tsx examples/two-cylinders.ts [step in degrees]
import { writeFileSync } from 'node:fs';

import * as Plot from '@observablehq/plot';
import { cylinder, scatterElectromagnetic } from 'faddeeva/scattering';
import { DOMParser } from 'linkedom';

const step = Number(process.argv[2] ?? 3);
if (!(step > 0)) throw new RangeError('The step must be a positive number of degrees');

const bodies = [
  { shape: cylinder({ center: [-50, -50, 162.5], radius: 100, height: 225 }), permittivity: 2.25 },
  {
    shape: cylinder({ center: [50, 50, -225], radius: 100, height: 100 }),
    permittivity: { re: 3, im: 3 },
  },
];
const points: { name: string; degrees: number; amplitude: number }[] = [];

for (let degrees = 0; degrees < 90; degrees += step) {
  const start = performance.now();
  const { orders, absorptance, unknowns } = await scatterElectromagnetic({
    k: (2 * Math.PI) / 425,
    a1: [400, 0],
    a2: [0, 400],
    theta: (degrees * Math.PI) / 180,
    phi: Math.PI / 4,
    polarization: 's',
    bodies,
    meshSize: 30,
  });
  const seconds = (performance.now() - start) / 1000;
  console.log(
    `θ = ${degrees}°: absorptance ${absorptance.toFixed(4)}, ${unknowns} unknowns in ${seconds.toFixed(2)} s`,
  );
  if (!(absorptance > 0 && absorptance < 1)) throw new Error('A lossy array must absorb');
  for (const { m, n, r } of orders) {
    // The plane of incidence is a mirror plane, so (m, n) and (n, m) are alike.
    if (m > n) continue;
    for (const polarization of m === n ? (['s'] as const) : (['s', 'p'] as const)) {
      const amplitude = Math.hypot(r[polarization].re, r[polarization].im);
      points.push({ name: `(${m}, ${n}) ${polarization}`, degrees, amplitude });
    }
  }
}

const names = [...new Set(points.map(({ name }) => name))];
const chart = Plot.plot({
  document: new DOMParser().parseFromString('<html></html>', 'text/html'),
  style: { background: 'white', color: 'black', fontSize: '13px' },
  width: 760,
  height: 440,
  margin: 50,
  marginLeft: 60,
  grid: true,
  x: { label: 'θ, degrees', labelAnchor: 'center', domain: [0, 90] },
  y: { label: 'reflected amplitude |r|', labelAnchor: 'center', zero: true, nice: true },
  color: { domain: names, range: ['#0072b2', '#d55e00', '#009e73', '#cc79a7'] },
  marks: [
    Plot.text(['Two cylinders in a cell, lit in s polarization'], {
      frameAnchor: 'top-left',
      dy: -34,
      fontSize: 15,
      fontWeight: 600,
    }),
    Plot.line(points, { x: 'degrees', y: 'amplitude', stroke: 'name', marker: 'dot' }),
    names.map((name, i) =>
      Plot.text([name], {
        text: [`━ order ${name}`],
        fill: Plot.identity,
        frameAnchor: 'top-left',
        dx: 16,
        dy: 12 + 20 * i,
      }),
    ),
  ],
}) as { outerHTML: string; setAttribute(name: string, value: string): void };
chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
writeFileSync('two-cylinders.svg', chart.outerHTML);
console.log('wrote two-cylinders.svg');
