import { erf, fresnelF, voigt, wofz } from 'faddeeva';
import { expect, test } from 'vitest';

import { expectMisuse } from '../support';

const array = (length = 4) => new Float64Array(length);
const memory = array(16);
const [a, b] = [array(), array()];

test.each([
  [() => wofz(), /z to be a number.*received undefined/],
  [() => wofz(null), /received null/],
  [() => erf('1'), /received the string "1"/],
  [() => erf(1n), /received the bigint 1/],
  [() => erf(new Int32Array(2)), /received an Int32Array/],
  [() => erf({ real: 1, imag: 2 }), /received an object { real, imag }/],
  [() => erf({ length: 1, [Symbol.toStringTag]: 'Float64Array' }), /z to be/],
  [() => wofz({ re: 1 }), /z\.im to be a number.*undefined/],
  [() => wofz({ interleaved: 1 }), /z\.interleaved/],
  [() => erf([1, '2']), /z\[1\] to be a number/],
  [() => erf(new Array(1e9)), /z\[0\] to be a number/],
  [() => voigt(1, 1), /gamma to be a number/],
  [() => fresnelF({ re: 1, im: 1 }), /x to be a number/],
  [() => erf(a, 1e-6), /options to be an object/],
  [() => erf(a, b), /options to be an object, but received a Float64Array/],
  [() => erf(1, null), /options to be an object/],
  [() => erf(a, { tolerence: 1e-6 }), /one of out, tolerance, threads.*"tolerence"/],
  [() => erf(a, { tolerance: '1e-6' }), /tolerance to be a number/],
  [() => erf(1, { threads: '2' }), /threads to be a number/],
  [() => erf(a, { out: [0, 0, 0, 0] }), /out to be a Float64Array/],
  [() => erf(a, { out: new Float32Array(4) }), /received a Float32Array/],
  [() => erf(new Float32Array(4), { out: a }), /out to be a Float32Array/],
  [() => erf(1, { out: a }), /out to be absent/],
  [() => wofz(a, { out: b }), /out to be an object { re, im }/],
  [() => wofz(1, { out: { re: a, im: b } }), /out\.re to be a number/],
  [() => wofz({ interleaved: a }, { out: { re: a, im: b } }), /out\.interleaved/],
])('%s is a TypeError', (call, message) =>
  expectMisuse(call, TypeError, 'ERR_INVALID_ARG_TYPE', message),
);

test.each([
  ...[0, -1, 1, NaN, Infinity, 1e-17].map((tolerance) => [
    { tolerance },
    /tolerance to be at least 1e-15/,
  ]),
  ...[0, -1, 1.5, NaN].map((threads) => [{ threads }, /threads to be a whole number/]),
])('%o is out of range', (options, message) => {
  expectMisuse(() => erf(a, options), RangeError, 'ERR_OUT_OF_RANGE', message);
  expectMisuse(() => erf(1, options), RangeError, 'ERR_OUT_OF_RANGE', message);
});

test('a tolerance that single precision cannot hold is out of range', () => {
  expectMisuse(
    () => erf(new Float32Array(1), { tolerance: 1e-9 }),
    RangeError,
    'ERR_OUT_OF_RANGE',
    /Float32Array/,
  );
});

test.each([
  [
    () => wofz({ re: a, im: array(5) }),
    /z\.im to be of length 4, like z\.re, but received length 5/,
  ],
  [() => voigt(1, a, [1]), /gamma to be of length 4, like sigma/],
  [() => wofz({ interleaved: array(3) }), /even length/],
  [() => erf(a, { out: array(5) }), /out to be of length 4/],
  [() => erf(memory.subarray(0, 4), { out: memory.subarray(3, 7) }), /overlap with z/],
  [() => erf(memory.subarray(1, 5), { out: memory.subarray(0, 4) }), /overlap with z/],
  [
    () => voigt(new Float32Array(memory.buffer, 0, 4), b, 1, { out: memory.subarray(0, 4) }),
    /overlap with x/,
  ],
  [() => wofz(a, { out: { re: b, im: b } }), /out\.im to be apart from out\.re/],
  [() => wofz({ re: a, im: b }, { out: { re: b, im: a } }), /overlap with z\.im/],
])('%s is a RangeError', (call, message) =>
  expectMisuse(call, RangeError, 'ERR_INVALID_ARG_VALUE', message),
);

test('nothing is written before an error', () => {
  const xs = Array(50_000).fill(1);
  xs[49_999] = null;
  const out = array(50_000);
  expect(() => erf(xs, { out })).toThrow(/z\[49999\]/);
  expect(out.some(Boolean)).toBe(false);
});

test('an absurd cap on threads is only a cap', () => {
  expect(wofz(array(1e5), { threads: 1e9 }).re.every((value) => value === 1)).toBe(true);
});
