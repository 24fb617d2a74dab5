import { AsyncLocalStorage } from 'node:async_hooks';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

import * as direct from 'faddeeva';
import { gratingGreen } from 'faddeeva/green';
import { erf } from 'faddeeva/promises';
import { sumLinesAsync } from 'faddeeva/spectrum';
import { describe, expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';

const random = new Random(12);
const few = random.array(1000, -3, 3);
const green = gratingGreen({ k: 3, period: 1, bloch: 0.4 });
const line = { center: 0, area: 1, sigma: 1, gamma: 1 };

test.each([
  ['arrays', () => erf(few)],
  ['empty arrays', () => erf([])],
  ['single numbers', () => erf(1)],
  ['sums', () => sumLinesAsync([0, 1], line)],
  ["Green's functions", () => green.evaluateAsync({ x: 0.3, y: 0.1 })],
])('a loop of small calls on %s lets timers and I/O run', async (_, call) => {
  let served = false;
  void Promise.all([sleep(1), readFile('package.json')]).then(() => (served = true));
  for (let calls = 0; !served && calls < 3e6; calls++) await call();
  expect(served).toBe(true);
});

test('a crowd of small calls lets the event loop turn, and each gets its own result', async () => {
  let [settled, settledAtTurn] = [0, NaN];
  setImmediate(() => (settledAtTurn = settled));
  const inputs = Array.from({ length: 20_000 }, (_, k) => few.subarray(k % 500, 500 + (k % 500)));
  const results = await Promise.all(inputs.map((x) => erf(x).finally(() => settled++)));
  expect(settledAtTurn).toBeLessThan(inputs.length);
  const expected = direct.erf(few);
  expect(results.every((result, k) => result[0] === expected[k % 500])).toBe(true);
});

test('a small call sees an abort straight after it', async () => {
  const controller = new AbortController();
  const call = erf(few, { signal: controller.signal });
  controller.abort();
  await expect(call).rejects.toMatchObject({ name: 'AbortError' });
});

test("every onProgress runs in its caller's context", async () => {
  const storage = new AsyncLocalStorage();
  const grid = random.array(4000, -9, 9).sort();
  const lines = {
    ...line,
    center: random.array(direct.info().backend === 'typescript' ? 300 : 9000, -9, 9),
  };
  const calls = [
    (onProgress) => sumLinesAsync(grid, lines, { onProgress }),
    (onProgress) => green.tabulateAsync({ extent: 0.3, tolerance: 1e-4, onProgress }),
    (onProgress) => sumLinesAsync([0], line, { onProgress }),
  ];
  const seen = await Promise.all(
    [...calls, ...calls].map(async (call, id) => {
      const stores = new Set();
      await storage.run(id, () => call(() => stores.add(storage.getStore())));
      return [...stores];
    }),
  );
  expect(seen).toEqual([[0], [1], [2], [3], [4], [5]]);
});

describe('tabulateAsync', () => {
  const options = { extent: 0.5, tolerance: 1e-6 };

  test('gives the bits of tabulate, with progress that rises to 1', async () => {
    const fractions = [];
    const table = await green.tabulateAsync({ ...options, onProgress: (f) => fractions.push(f) });
    const points = { x: few, y: random.array(1000, -0.6, 0.6) };
    expect(table.evaluate(points)).toEqual(green.tabulate(options).evaluate(points));
    expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
    expect([fractions.length > 2, fractions.at(-1)]).toEqual([true, 1]);
  });

  test('stops at an abort from the event loop', async () => {
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    const call = green.tabulateAsync({ ...options, extent: 20, signal: controller.signal });
    await expect(call).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('rejects misuse, and a table that is too large', async () => {
    await expect(green.tabulateAsync({ extent: -1 })).rejects.toThrow(/extent/);
    await expect(green.tabulateAsync({ ...options, onProgress: 1 })).rejects.toThrow(/onProgress/);
    await expect(green.tabulateAsync({ ...options, extent: 1e9 })).rejects.toMatchObject({
      code: 'ERR_GREEN_TOO_LARGE',
    });
  });
});
