import { runInNewContext } from 'node:vm';

import { erf, fresnelF, voigt, voigtGradient, wofz } from 'faddeeva';
import { describe, expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';

const random = new Random(3);
const re = random.array(1003, -12, 12);
const im = random.array(1003, -3, 12);
const expected = wofz({ re, im });
const interleave = (z, Type = Float64Array) =>
  Type.from({ length: 2 * z.re.length }, (_, i) => (i % 2 ? z.im : z.re)[i >> 1]);

describe('every form gives the same bits', () => {
  test('interleaved', () => {
    const interleaved = interleave({ re, im });
    expect(wofz({ interleaved })).toEqual({ interleaved: interleave(expected) });
    expect(wofz({ interleaved: [...interleaved] })).toEqual({ interleaved: interleave(expected) });
  });

  test('plain arrays, of any length', () => {
    expect(wofz({ re: [...re], im })).toEqual(expected);
    const long = random.array(40_002, -3, 3);
    expect(erf([...long])).toEqual(erf(long));
    expect(wofz({ interleaved: [...long] })).toEqual(wofz({ interleaved: long }));
    expect(erf([])).toEqual(new Float64Array(0));
  });

  test('a number beside an array', () => {
    const constant = (value) => re.map(() => value);
    expect(wofz({ re, im: 1e-5 })).toEqual(wofz({ re, im: constant(1e-5) }));
    expect(wofz({ re: 2, im })).toEqual(wofz({ re: constant(2), im }));
    expect(wofz(re)).toEqual(wofz({ re, im: constant(0) }));
    expect(voigt(1, 2, im)).toEqual(voigt(constant(1), constant(2), im));
  });

  test.each([ArrayBuffer, SharedArrayBuffer])('views at an offset in a %o', (Memory) => {
    const memory = new Float64Array(new Memory(8 * 4020)).fill(7);
    const [a, b, c, d] = [1, 1004, 2008, 3012].map((first) => memory.subarray(first, first + 1003));
    a.set(re);
    b.set(im);
    expect(wofz({ re: a, im: b }, { out: { re: c, im: d } })).toEqual(expected);
    expect([0, 2007, 3011, 4015].map((i) => memory[i])).toEqual([7, 7, 7, 7]);
  });

  test('arrays from another realm', () => {
    const z = runInNewContext('({ re: Float64Array.from(re), im: Array.from(im) })', { re, im });
    const out = runInNewContext('({ re: new Float64Array(1003), im: new Float64Array(1003) })');
    wofz(z, { out });
    expect([[...out.re], [...out.im]]).toEqual([[...expected.re], [...expected.im]]);
  });

  test('single precision, split or interleaved', () => {
    const z = { re: Float32Array.from(re), im: Float32Array.from(im) };
    expect(wofz({ interleaved: interleave(z, Float32Array) })).toEqual({
      interleaved: interleave(wofz(z), Float32Array),
    });
    expect(wofz({ re: z.re, im })).toEqual(wofz({ re: Float64Array.from(z.re), im }));
  });
});

describe('out', () => {
  test('is returned', () => {
    const out = { re: new Float64Array(1003), im: new Float64Array(1003) };
    expect(fresnelF(re, { out })).toBe(out);
    expect(out).toEqual(fresnelF(re));
    const single = { re: 0, im: 0 };
    expect(wofz({ re: 1, im: 2 }, { out: single })).toBe(single);
    expect(single).toEqual(wofz({ re: 1, im: 2 }));
  });

  test('may be the input itself', () => {
    const z = { re: re.slice(), im: im.slice() };
    expect(wofz(z, { out: z })).toEqual(expected);
    const packed = { interleaved: interleave({ re, im }) };
    expect(wofz(packed, { out: packed }).interleaved).toEqual(interleave(expected));
    const gamma = im.slice();
    expect(voigt(re, 1, gamma, { out: gamma.subarray() })).toEqual(voigt(re, 1, im));
    const out = { value: re.slice(), dx: re.slice(), dSigma: re.slice(), dGamma: re.slice() };
    expect(voigtGradient(out.value, 1, 2, { out })).toEqual(voigtGradient(re, 1, 2));
  });
});

test('a function can be mapped over an array', () => {
  expect([0.5, 1, 2].map(erf)).toEqual([erf(0.5), erf(1), erf(2)]);
  expect([{ re: 1, im: 2 }].map(wofz)).toEqual([wofz({ re: 1, im: 2 })]);
});

test('an instance of a complex class fits', () => {
  class Number2 {
    re = 1;
    im = 2;
  }
  expect(wofz(new Number2())).toStrictEqual(wofz({ re: 1, im: 2 }));
});

test('a large fresh result is whole', () => {
  const xs = new Float64Array(600_001).fill(0.5);
  const [first] = erf(xs.subarray(0, 1));
  expect(erf(xs).every((value) => value === first)).toBe(true);
});
