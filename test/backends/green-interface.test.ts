import { chainGreen, gratingGreen, latticeGreen } from 'faddeeva/green';
import { expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';
import { fieldAt } from '../support/green';
import { expectMisuse } from '../support';

const square = { k: 5, a1: [1, 0], a2: [0, 1], bloch: [1, 2] };
const line = { k: 5, period: 1, bloch: 1 };
const random = new Random(9);
const [x, y, z] = [0, 1, 2].map(() => random.array(200, -2, 2));

test.each([gratingGreen(line), chainGreen(line), latticeGreen(square)])(
  'the bits of a point depend on nothing else (%#)',
  async (green) => {
    const all = green.evaluate({ x, y, z }, { gradient: true });
    for (const i of [0, 77, 199]) {
      expect(
        fieldAt(green.evaluate({ x: [x[i]], y: y[i], z: z[i] }, { gradient: true }), 0),
      ).toEqual(fieldAt(all, i));
    }
    expect(green.evaluate({ x, y, z }, { threads: 1 })).toEqual({ value: all.value });
    expect(await green.evaluateAsync({ x, y, z }, { gradient: true })).toEqual(all);
    const out = structuredClone(all);
    out.dx.im.fill(0);
    expect(green.evaluate({ x, y, z }, { gradient: true, out })).toBe(out);
    expect(out).toEqual(all);
  },
);

test('the result has the form of the points', () => {
  expect(Object.keys(gratingGreen(line).evaluate({ x: 1, y: 1 }, { gradient: true }))).toEqual([
    'value',
    'dx',
    'dy',
  ]);
  expect(Object.keys(chainGreen(line).evaluate({ x, y, z }, { gradient: true }))).toEqual([
    'value',
    'dx',
    'dy',
    'dz',
  ]);
  expect(gratingGreen(line).evaluate({ x: new Float32Array(1), y: 1 }).value.re).toBeInstanceOf(
    Float32Array,
  );
  expect(gratingGreen(line).evaluate({ x: [], y: 1 }).value.re).toHaveLength(0);
});

test('a source is infinite, and NaN spoils no other point', () => {
  const green = chainGreen(line);
  for (const each of [green, green.tabulate({ extent: 0.1, tolerance: 1e-3 })]) {
    const { re } = each.evaluate({
      x: [0, 0, NaN, Infinity, 0],
      y: 0,
      z: [0, -3, 0, 0, 0.5],
    }).value;
    expect([...re]).toEqual([
      Infinity,
      Infinity,
      NaN,
      NaN,
      expect.closeTo(green.evaluate({ x: 0, y: 0, z: 0.5 }).value.re, 3),
    ]);
    expect(each.evaluate({ x: 0, y: 0, z: 2 }, { regular: true }).value.re).toBe(Infinity);
  }
});

test('a negative Re k gives the conjugate problem', () => {
  const { re, im } = gratingGreen({ k: { re: 5, im: 1 }, period: 1, bloch: -2 }).evaluate({
    x,
    y,
  }).value;
  expect(
    gratingGreen({ k: { re: -5, im: 1 }, period: 1, bloch: 2 }).evaluate({ x, y }).value,
  ).toEqual({ re, im: im.map((part) => -part) });
});

test('evaluateAsync can be aborted', async () => {
  const controller = new AbortController();
  const call = latticeGreen(square).evaluateAsync(
    { x: new Float64Array(1e6), y: 0.5, z: 0 },
    { signal: controller.signal },
  );
  controller.abort();
  await expect(call).rejects.toMatchObject({ name: 'AbortError' });
});

test.each([
  [
    () => gratingGreen({ k: 2 * Math.PI + 1, period: 1, bloch: 1 }),
    'ERR_WOOD_ANOMALY',
    /order 1 grazes/,
  ],
  [
    () => chainGreen({ k: 6 * Math.PI - 10, period: 1, bloch: 10 }),
    'ERR_WOOD_ANOMALY',
    /order -3 grazes/,
  ],
  [
    () =>
      latticeGreen({
        k: Math.hypot(2 * Math.PI + 0.5, 8),
        a1: [1, 0],
        a2: [3, 1],
        bloch: [0.5, 8],
      }),
    'ERR_WOOD_ANOMALY',
    /order \(1, 3\) grazes/,
  ],
  [() => latticeGreen({ ...square, a2: [2, 0] }), 'ERR_INVALID_ARG_VALUE', /independent/],
  [() => latticeGreen({ ...square, a2: [0, 1, 0] }), 'ERR_INVALID_ARG_VALUE', /a2 to be a pair/],
  [
    () => latticeGreen({ ...square, method: 'integral' }),
    'ERR_OUT_OF_RANGE',
    /method to be one of/,
  ],
  [() => chainGreen({ ...line, k: { re: 1, im: -1 } }), 'ERR_OUT_OF_RANGE', /k\.im/],
  [() => chainGreen({ ...line, period: 0 }), 'ERR_OUT_OF_RANGE', /period/],
  [() => chainGreen({ ...line, tolerance: 1e-15 }), 'ERR_OUT_OF_RANGE', /tolerance/],
  [
    () => chainGreen({ ...line, method: 'ewald' }).evaluate({ x: 9, y: 0, z: 0 }),
    'ERR_GREEN_METHOD',
    /ewald method cannot/,
  ],
  [
    () => chainGreen({ ...line, method: 'spectral' }).evaluate({ x: 0, y: 0, z: 0.5 }),
    'ERR_GREEN_METHOD',
    /spectral method cannot/,
  ],
  [
    () => gratingGreen({ ...line, k: 1e8 }).evaluate({ x: 0, y: 100 }),
    'ERR_GREEN_TOO_LARGE',
    /e\+\d+ terms/,
  ],
  [() => latticeGreen({ ...square, k: 1e4 }).evaluate({ x, y, z }), 'ERR_GREEN_TOO_LARGE', /terms/],
  [
    () => latticeGreen(square).tabulate({ extent: 1e4, tolerance: 1e-6 }),
    'ERR_GREEN_TOO_LARGE',
    /MB from/,
  ],
  [
    () => gratingGreen(line).evaluate({ x, y }, { out: { value: { re: x, im: z } } }),
    'ERR_INVALID_ARG_VALUE',
    /overlap/,
  ],
])('%s is a RangeError', (call, code, message) => expectMisuse(call, RangeError, code, message));

test.each([
  [() => gratingGreen(), /period to be a number/],
  [() => gratingGreen({ ...line, k: '1' }), /k to be a number or/],
  [() => chainGreen(line).evaluate({ x, y }), /points\.z/],
  [() => chainGreen(line).evaluate({ x, y, z }, { gradient: 1 }), /gradient to be true or false/],
])('%s is a TypeError', (call, message) =>
  expectMisuse(call, TypeError, 'ERR_INVALID_ARG_TYPE', message),
);

test('evaluateAsync can be aborted while it plans', async () => {
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  const call = gratingGreen({ k: 1e8, period: 1 }).evaluateAsync(
    { x: 0.3, y: 0.3 },
    { signal: controller.signal },
  );
  await expect(call).rejects.toMatchObject({ name: 'AbortError' });
});

test('a loose tolerance does not price a table out', () => {
  const green = latticeGreen({ k: 12, a1: [1, 0], a2: [0, 1] });
  const point = { x: 0.3, y: 0.1, z: 0 };
  expect(green.tabulate({ extent: 0, tolerance: 1e-2 }).evaluate(point).value.re).toBeCloseTo(
    green.evaluate(point).value.re,
    3,
  );
});
