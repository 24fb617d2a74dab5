import { format, parse } from 'faddeeva/quad';
import { expect, test } from 'vitest';

import { expectMisuse, fc } from '../support';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

test.each([
  // The second words are from mpmath.
  ['0.1', 0.1, -5.551115123125783e-18],
  ['3.14159265358979323846264338327950288419716939937510', Math.PI, 1.2246467991473532e-16],
  ['9007199254740993', 2 ** 53, 1],
  ['9007199254740995', 2 ** 53 + 4, -1],
  [`9007199254740993.${'0'.repeat(5000)}1`, 2 ** 53 + 2, -1],
  [' -.5E1\n', -5, 0],
  ['+2.', 2, 0],
  ['-0', -0, 0],
  ['2.5e-324', Number.MIN_VALUE, 0],
  ['2.4e-324', 0, 0],
  ['1.8e308', Infinity, 0],
  ['-Infinity', -Infinity, 0],
  ['NaN', NaN, 0],
  [`-1e${'9'.repeat(400)}`, -Infinity, 0],
  ['1e-99999999999', 0, 0],
  ['0e99999999999', 0, 0],
  [`0.${'0'.repeat(2e6)}1e2000001`, 1, 0],
  [`1${'0'.repeat(2e6)}e-2000000`, 1, 0],
])('parse, case %#', (text, hi, lo) => {
  expect(parse(text)).toEqual({ hi, lo });
});

test('parse rounds its first word as Number does', () => {
  const text = fc
    .tuple(fc.bigInt(-(10n ** 45n), 10n ** 45n), fc.integer({ min: -380, max: 310 }))
    .map((parts) => parts.join('e'));
  fc.assert(
    fc.property(text, (value) => Object.is(parse(value).hi, Number(value))),
    { numRuns: 1000 },
  );
});

test('format writes a double as toPrecision does', () => {
  const value = fc
    .oneof(
      finite,
      fc.integer().map((n) => n / 1024),
    )
    .filter((x) => x !== 0);
  fc.assert(
    fc.property(
      value,
      fc.integer({ min: 1, max: 100 }),
      (x, digits) => format(x, digits) === x.toPrecision(digits),
    ),
    { numRuns: 1000 },
  );
});

test('all the digits of a sum bring back both words', () => {
  fc.assert(
    fc.property(finite, fc.double({ min: -1, max: 1, noNaN: true }), (hi, share) => {
      const lo = hi * share * 2 ** -56 + 0;
      expect(parse(format({ hi, lo }, 1400))).toEqual({ hi, lo });
    }),
    { numRuns: 300 },
  );
});

test('31 digits come back from parse', () => {
  fc.assert(
    fc.property(
      fc.bigInt(10n ** 30n, 10n ** 31n - 1n),
      fc.integer({ min: -290, max: -7 }),
      (whole, exponent) => {
        const text = `${String(whole)[0]}.${String(whole).slice(1)}e${exponent}`;
        expect(format(parse(text), 31)).toBe(text);
      },
    ),
  );
});

test.each([
  [{ hi: Math.PI, lo: 1.2246467991473532e-16 }, undefined, '3.1415926535897932384626433832795'],
  [{ hi: 1, lo: -1e-40 }, undefined, `1.${'0'.repeat(31)}`],
  [{ hi: 1, lo: -1e-20 }, 21, '0.999999999999999999990'],
  [{ hi: 2.5, lo: -1e-300 }, 1, '2'],
  [{ hi: 1, lo: -3 }, 2, '-2.0'],
  [{ hi: -0, lo: 0 }, 3, '-0.00'],
  [{ hi: -Infinity, lo: 0 }, 3, '-Infinity'],
  [{ hi: 1, lo: NaN }, 3, 'NaN'],
])('format(%o, %s)', (value, digits, text) => {
  expect(format(value, digits)).toBe(text);
});

test('misuse is refused', () => {
  for (const text of ['', '.', '1e', 'e5', '0x10', '1,5', '1 2', '--1', `${'1'.repeat(1e6)}x`]) {
    expectMisuse(() => parse(text), RangeError, 'ERR_OUT_OF_RANGE', /text to be a decimal number/);
  }
  expectMisuse(() => parse(1), TypeError, 'ERR_INVALID_ARG_TYPE', /text/);
  expectMisuse(() => format({ hi: [1], lo: [0] }), TypeError, 'ERR_INVALID_ARG_TYPE', /value.hi/);
  for (const digits of [0, 1401, 1.5, 1e9])
    expectMisuse(() => format(1, digits), RangeError, 'ERR_OUT_OF_RANGE', /digits/);
});
