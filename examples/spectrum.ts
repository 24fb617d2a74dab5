// The absorption band of a made-up diatomic molecule, as a sum of Voigt lines.
import { writeFileSync } from 'node:fs';

import * as Plot from '@observablehq/plot';
import { info } from 'faddeeva';
import { sumLines } from 'faddeeva/spectrum';
import { DOMParser } from 'linkedom';

// Forty rotational lines to each side, for the fundamental and for four hot bands.
const transitions = [0, 1, 2, 3, 4].flatMap((v) =>
  Array.from({ length: 81 }, (_, k) => ({ v, m: k - 40 })),
);
const lines = {
  center: transitions.map(({ v, m }) => 2000 - 13 * v + 3.6 * m - 0.016 * m * m),
  area: transitions.map(({ v, m }) => Math.abs(m) * Math.exp(-0.009 * m * (m - 1) - 2 * v)),
  sigma: 0.05,
  gamma: transitions.map(({ m }) => 0.3 - 0.003 * Math.abs(m)),
};
const grid = Float64Array.from({ length: 1_000_001 }, (_, i) => 1825 + (300 * i) / 1e6);

const start = performance.now();
const spectrum = sumLines(grid, lines, { tolerance: 1e-9 });
const seconds = (performance.now() - start) / 1000;

const { backend, threads } = info();
console.log(`backend ${backend}, ${threads} threads`);
console.log(
  `${transitions.length} lines on ${grid.length} points: ${(grid.length / seconds).toExponential(2)} points a second`,
);

// The picture takes the highest of each 500 points, so that no peak is lost.
const peaks = Array.from({ length: 2000 }, (_, k) => [
  grid[500 * k + 250],
  Math.max(...spectrum.subarray(500 * k, 500 * (k + 1))),
]);
const chart = Plot.plot({
  document: new DOMParser().parseFromString('<html></html>', 'text/html'),
  style: { background: 'white', color: 'black', fontSize: '13px' },
  width: 860,
  margin: 56,
  x: { label: 'wavenumber, 1/cm', labelAnchor: 'center', tickFormat: 'd' },
  y: { label: 'absorption', labelAnchor: 'center', grid: true },
  marks: [Plot.line(peaks, { stroke: '#0072b2', strokeWidth: 1 })],
}) as { outerHTML: string; setAttribute(name: string, value: string): void };
chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
writeFileSync('spectrum.svg', chart.outerHTML);
console.log('wrote spectrum.svg');
