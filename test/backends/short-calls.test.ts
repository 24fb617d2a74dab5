// A call with `out` takes a short way on the addon. It must do and refuse what the general way does.
import { erf, voigt, wofz } from 'faddeeva';
import { describe, expect, test } from 'vitest';

import { Random } from '../../tools/harness/random';

describe.each([Float64Array, Float32Array])('on %o', (Type) => {
  const random = new Random(3);
  const array = (length = 16) => Type.from(random.array(length, 0.1, 9));

  test.each([0, 1, 16, 49, 1000])('%i points have the bits of a call without out', (length) => {
    const [x, y] = [array(length), array(length)];
    for (const tolerance of [undefined, 1e-6]) {
      const [z, out] = [{ re: x.slice(), im: y.slice() }, x.slice()];
      expect(wofz(z, { tolerance, out: z })).toEqual(wofz({ re: x, im: y }, { tolerance }));
      expect(voigt(x, y, 1, { tolerance, out })).toEqual(voigt(x, y, 1, { tolerance }));
      expect(erf(x, { tolerance, out })).toEqual(erf(x, { tolerance }));
    }
  });

  const [re, im, other, long] = [array(), array(), array(), array(20)];
  const Other = Type === Float64Array ? Float32Array : Float64Array;
  test.each([
    [() => erf(re, { out: array(15) }), /length 16/],
    [() => erf(re, { out: new Other(128 / Other.BYTES_PER_ELEMENT) }), /as the result is/],
    [() => erf(re, { out: other, threads: 0 }), /threads/],
    [() => erf(re, { out: other, tolerance: 0 }), /tolerance/],
    [() => erf(re, { out: other, tolerence: 1e-6 }), /each key/],
    [() => erf(long.subarray(0, 16), { out: long.subarray(4) }), /overlap/],
    [() => voigt(re, '1', 1, { out: other }), /sigma/],
    [() => voigt(re, long, 1, { out: other }), /length 16/],
    [() => wofz({ re, im }, { out: { re: im, im: re } }), /overlap/],
    [() => wofz({ re, im }, { out: { re: other, im: other } }), /overlap/],
    [() => wofz({ re, im }, { out: other }), /an object/],
  ])('misuse is refused before anything is written (%#)', (call, message) => {
    const before = structuredClone([re, im, other, long]);
    expect(call).toThrow(message);
    expect([re, im, other, long]).toEqual(before);
  });
});
