// Draws the sound field about an array of bean-shaped bodies, in the plane of incidence.
// Usage: npx tsx examples/scattered-field.ts [pixels to a period]
import { writeFileSync } from 'node:fs';

import { scatterAcoustic, starShaped } from 'faddeeva/scattering';

import { fieldMap } from '../tools/field-map';

const pixels = Math.round(Number(process.argv[2] ?? 80));
if (!(pixels > 0)) throw new RangeError('The pixels to a period must be a positive number');
const [PERIODS, HEIGHT] = [5, 3];
const [k, theta] = [9, 0.5];

const bean = starShaped({
  radius: (polar, azimuth) => {
    const [x, z] = [Math.sin(polar) * Math.cos(azimuth), Math.cos(polar)];
    return 0.2 * (1 + 0.7 * x * x - 0.9 * x * x * z);
  },
});
const { orders, absorptance, field } = await scatterAcoustic({
  k,
  a1: [1, 0],
  a2: [0, 1],
  theta,
  bodies: [bean],
  tolerance: 1e-3,
});
console.table(orders, ['m', 'n', 'reflectance', 'transmittance']);
console.log(`energy defect ${absorptance.toExponential(1)}`);

// One cell is enough: the next has the same field, times the Bloch phase.
const cell = new Float64Array(HEIGHT * pixels * pixels);
const { re, im } = field({
  x: cell.map((_, i) => ((i % pixels) + 0.5) / pixels - 0.5),
  y: 0,
  z: cell.map((_, i) => HEIGHT / 2 - (Math.floor(i / pixels) + 0.5) / pixels),
});
const columns = PERIODS * pixels;
const picture = Float64Array.from({ length: PERIODS * cell.length }, (_, i) => {
  const at = Math.floor(i / columns) * pixels + (i % pixels);
  const phase = k * Math.sin(theta) * Math.floor((i % columns) / pixels);
  return re[at] * Math.cos(phase) - im[at] * Math.sin(phase);
});

writeFileSync(
  'scattered-field.svg',
  fieldMap('Re u about an array of sound-soft beans', picture, columns),
);
console.log('wrote scattered-field.svg');
