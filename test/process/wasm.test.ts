import { describe, expect, test } from 'vitest';

import { availableBackends } from '../../tools/harness/backends';
import { report } from '../support';

const onWasm = { env: { FADDEEVA_BACKEND: 'wasm' } };
const WATCH_MEMORY = `
  let memory;
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(limits) { super(limits); memory = this; }
  };`;

test.runIf(['wasm', 'sse2'].every((name) => availableBackends().includes(name)))(
  'wasm has the bits of sse2',
  () => {
    const source = `
    const { info, ...functions } = require('faddeeva');
    const [re, im] = [37, 4099].map((step) => Float64Array.from({ length: 9999 }, (_, i) => ((i * step) % 10007) / 400 - 12));
    const width = im.map(Math.abs);
    const lists = { fresnelF: [[re]], voigt: [[re, 1, width]], voigtGradient: [[re, 1, width]], voigtHwhm: [[width, 1]], erfDifference: [[re, im], [re, re.map((x) => x + 0.01)]] };
    for (const name of Object.keys(functions).filter((name) => /inv$|^log|^normal/.test(name))) lists[name] = [[re], [re.map((x) => Math.exp(-x * x))]];
    return Object.entries(functions).flatMap(([name, f]) =>
      (lists[name] ?? [[re], [{ re, im }]]).map((values) =>
        require('node:crypto').createHash('sha1').update(JSON.stringify(f(...values))).digest('hex')));`;
    expect(report(source, onWasm)).toEqual(report(source, { env: { FADDEEVA_BACKEND: 'sse2' } }));
  },
);

describe.runIf(availableBackends().includes('wasm'))('the memory of wasm', () => {
  test('does not grow with an elementwise call, nor with many plans and sums', () => {
    const source = `${WATCH_MEMORY}
      const { wofz } = require('faddeeva');
      const { weideman } = require('faddeeva/methods');
      const { sumLines, sumLinesAsync } = require('faddeeva/spectrum');
      const lines = { center: new Float64Array(300), area: 1, sigma: 1, gamma: 1 };
      const grid = Float64Array.from({ length: 2000 }, (_, i) => i / 100);
      async function work(points, rounds) {
        wofz(new Float64Array(points));
        for (let round = 0; round < rounds; round++) {
          weideman([1], { terms: 1000 - round });
          sumLines(grid, lines, { tolerance: 1e-6 });
          const controller = new AbortController();
          const call = sumLinesAsync(grid, lines, { signal: controller.signal });
          controller.abort();
          await call.catch(() => {});
        }
        return memory.buffer.byteLength;
      }
      return [await work(10, 12), await work(3e6, 60)];`;
    const [before, after] = report(source, onWasm);
    expect(after).toBeLessThanOrEqual(before + 2 ** 16);
  });

  test('when it cannot grow, leaves a sum to TypeScript', () => {
    const source = `${WATCH_MEMORY}
      const { sumLines } = require('faddeeva/spectrum');
      const line = { center: 0, area: 1, sigma: 0, gamma: 1 };
      sumLines([0], line);
      memory.grow = () => { throw new RangeError('no more'); };
      return sumLines(new Float64Array(1e5), line).at(-1);`;
    expect(report(source, onWasm)).toBeCloseTo(1 / Math.PI, 15);
  });
});
