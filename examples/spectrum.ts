// The absorption band of a made-up diatomic molecule, as a sum of Voigt lines.
import { writeFileSync } from 'node:fs';

import { info, voigt } from 'faddeeva';

import { linePlot } from '../tools/plot';

const lines = Array.from({ length: 81 }, (_, k) => k - 40).map((m) => ({
  center: 2000 + 3.6 * m - 0.016 * m * m,
  area: Math.abs(m) * Math.exp(-0.009 * m * (m - 1)),
  gamma: 0.3 - 0.003 * Math.abs(m),
}));
const grid = Float64Array.from({ length: 300_001 }, (_, i) => 1825 + i / 1000);

const spectrum = new Float64Array(grid.length);
const profile = new Float64Array(grid.length);
const start = performance.now();
for (const { center, area, gamma } of lines) {
  for (let i = 0; i < grid.length; i++) profile[i] = grid[i] - center;
  voigt(profile, 0.05, gamma, { out: profile });
  for (let i = 0; i < grid.length; i++) spectrum[i] += area * profile[i];
}
const seconds = (performance.now() - start) / 1000;

const { backend, threads } = info();
const rate = (lines.length * grid.length) / seconds;
console.log(`backend ${backend}, ${threads} threads`);
console.log(
  `${lines.length} lines on ${grid.length} points: ${rate.toExponential(2)} points a second`,
);
writeFileSync(
  'spectrum.svg',
  linePlot('A made-up absorption band', { label: 'wavenumber, 1/cm' }, { label: 'absorption' }, [
    { x: grid, y: spectrum },
  ]),
);
console.log('wrote spectrum.svg');
