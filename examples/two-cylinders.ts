// The array of Jorna et al. 2015, section 7: a glass and a lossy cylinder in a cell of 400 nm, lit
// at 425 nm. Sweeps the angle and plots the reflected orders.
// Usage: npx tsx examples/two-cylinders.ts [step in degrees]
import { writeFileSync } from 'node:fs';

import { cylinder, scatterElectromagnetic } from 'faddeeva/scattering';

import { linePlot } from '../tools/plot';

const step = Number(process.argv[2] ?? 3);
if (!(step > 0)) throw new RangeError('The step must be a positive number of degrees');

const bodies = [
  { shape: cylinder({ center: [-50, -50, 162.5], radius: 100, height: 225 }), permittivity: 2.25 },
  {
    shape: cylinder({ center: [50, 50, -225], radius: 100, height: 100 }),
    permittivity: { re: 3, im: 3 },
  },
];
const curves = new Map<string, { name: string; x: number[]; y: number[] }>();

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
  for (const { m, n, r } of orders) {
    // The plane of incidence is a mirror plane, so (m, n) and (n, m) are alike.
    if (m > n) continue;
    for (const polarization of m === n ? (['s'] as const) : (['s', 'p'] as const)) {
      const name = `(${m}, ${n}) ${polarization}`;
      const curve = curves.get(name) ?? { name, x: [], y: [] };
      curve.x.push(degrees);
      curve.y.push(Math.hypot(r[polarization].re, r[polarization].im));
      curves.set(name, curve);
    }
  }
}

writeFileSync(
  'two-cylinders.svg',
  linePlot(
    'Two cylinders in a cell, lit in s polarization',
    { label: 'θ, degrees' },
    { label: 'reflected amplitude |r|' },
    [...curves.values()],
  ),
);
console.log('wrote two-cylinders.svg');
