// The field on a stack of many thin layers must not keep a value for each order in each layer.
import { execFileSync } from 'node:child_process';

import { expect, test } from 'vitest';

const PROGRAM = `
  const { box, scatterElectromagnetic } = require('faddeeva/scattering');
  scatterElectromagnetic({
    k: 3, a1: [1, 0], a2: [0, 1], polarization: 'p', meshSize: 0.14, threads: 1,
    bodies: [{ shape: box({ center: [0, 0, 0.15], size: [0.4, 0.3, 0.3] }), permittivity: 4 }],
    below: { layers: Array(200).fill({ thickness: 1e-3, permittivity: 3 }), permittivity: 2 },
  }).then(({ field }) => console.log(field({ x: 0.4, y: 0, z: -0.01 }).x.re));
`;

test('the field in 200 thin layers fits a heap of 64 MB', () => {
  const output = execFileSync(process.execPath, ['--max-old-space-size=64', '-e', PROGRAM]);
  expect(Math.abs(parseFloat(String(output)))).toBeGreaterThan(0.1);
});
