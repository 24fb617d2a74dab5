// A container that is refused is named, and the conversion in the message is run.
import { erf, voigt, wofz } from 'faddeeva';
import { gratingGreen } from 'faddeeva/green';
import { weideman } from 'faddeeva/methods';
import * as promises from 'faddeeva/promises';
import * as quad from 'faddeeva/quad';
import { sumLines } from 'faddeeva/spectrum';
import { expect, test } from 'vitest';

const REAL = Float64Array.of(1, 2, 3, 4, 5, 6);
const COMPLEX = { re: Float64Array.of(1, 3), im: Float64Array.of(2, 0) };
const ROWS = [
  [1, 2, 3],
  [4, 5, 6],
];
const POINTS = [
  { re: 1, im: 2 },
  { re: 3, im: 0 },
];

// These have the members of the libraries' classes that a conversion uses.
class Complex128Array {
  length = POINTS.length;
  get = (i) => POINTS[i];
}
class DenseMatrix {
  isMatrix = true;
  constructor(data) {
    this._data = data;
  }
  toArray = () => this._data;
}
class Matrix {
  to1DArray = () => ROWS.flat();
}
const scijs = (data, shape, stride) => ({
  shape,
  stride,
  size: data.length,
  get: (...at) => data[at.reduce((sum, i, k) => sum + i * stride[k], 0)],
});
const stdlib = (dtype, data) => ({
  dtype,
  shape: [data.length],
  strides: [1],
  length: data.length,
  iget: (i) => data[i],
});

async function refusal(call, value) {
  const error = await (async () => call(value))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.code).toBe('ERR_INVALID_ARG_TYPE');
  const [, received, name, code] = /received (.*?)(?:\. Convert (\S+) with (.*))?$/.exec(
    error.message,
  );
  return { received, name, code };
}

test.each([
  ['an Int32Array', Int32Array.from(REAL), REAL],
  ['a BigInt64Array', BigInt64Array.from(REAL, BigInt), REAL],
  ['an ArrayBuffer', REAL.buffer, REAL],
  ['a SharedArrayBuffer', new SharedArrayBuffer(16), new Float64Array(2)],
  ['a DataView', new DataView(REAL.buffer, 8, 16), REAL.slice(1, 3)],
  ['a Set', new Set(REAL), REAL],
  ['an Array of length 3', ROWS, REAL],
  ['an object { re, im }', POINTS, COMPLEX],
  ['an object { re, im }', [POINTS[0], 3], COMPLEX],
  ['a Complex128Array', new Complex128Array(), COMPLEX],
  ['an ndarray', scijs(REAL, [6], [1]), REAL],
  ['an ndarray', scijs([1, 4, 2, 5, 3, 6], [2, 1, 3], [1, 2, 2]), REAL],
  ['an ndarray', stdlib('float64', REAL), REAL],
  ['an ndarray', stdlib('complex128', POINTS), COMPLEX],
  ['a DenseMatrix', new DenseMatrix(ROWS), REAL],
  ['a DenseMatrix', new DenseMatrix([[POINTS[0]], [3]]), COMPLEX],
  ['a Matrix', new Matrix(), REAL],
])('%s is named and converted (%#)', async (kind, value, expected) => {
  for (const f of [erf, promises.wofz, weideman, quad.wofz]) {
    const { received, name, code } = await refusal(f, value);
    expect(received).toBe(kind);
    expect(await f(new Function(name, `return ${code}`)(value))).toEqual(await f(expected));
  }
});

test.each([
  ['z.im', (im) => wofz({ re: 1, im })],
  ['sigma', (sigma) => voigt(1, sigma, 1)],
  ['x', quad.erf],
  ['grid', (grid) => sumLines(grid, { center: 0, area: 1, sigma: 1, gamma: 1 })],
  ['points.y', (y) => gratingGreen({ k: 1, period: 1 }).evaluate({ x: 0, y })],
])('the real argument %s has a conversion for real numbers alone', async (name, call) => {
  expect((await refusal(call, new Int32Array(2))).code).toBe(`Float64Array.from(${name})`);
  expect(await refusal(call, new Complex128Array())).toEqual({ received: 'a Complex128Array' });
});

test('what no conversion would mend has none', async () => {
  expect(await refusal((out) => erf([1], { out }), new Int32Array(1))).toEqual({
    received: 'an Int32Array',
  });
  expect(await refusal(erf, {})).toEqual({ received: 'an empty object' });
  expect(await refusal(erf, new Map([[1, 2]]))).toEqual({ received: 'a Map' });
  expect(await refusal(erf, [['1']])).toEqual({ received: 'an Array of length 1' });
});
