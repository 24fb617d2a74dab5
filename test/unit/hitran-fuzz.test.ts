import { expect, test } from 'vitest';

import { parseHitran, readHitran } from '../../src/spectrum/hitran';
import { nearestDouble } from '../../src/spectrum/hitran/nearest-double';
import { fc } from '../support';
import {
  anyRow,
  ENCODINGS,
  fieldAt,
  FIELDS,
  inChunks,
  listOf,
  record,
} from '../support/hitran-records';

const MANY = { numRuns: 3000 };
const anySizes = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1 });
const anyEncoding = fc.constantFrom(...Object.values(ENCODINGS));

function outcome(source) {
  try {
    return parseHitran(source);
  } catch (error) {
    expect(error.code).toMatch(/^ERR_HITRAN_/);
    return error;
  }
}

test('rounding agrees with Number', () => {
  const anyDigits = fc.oneof(
    fc.integer({ min: 1, max: 2 ** 27 }),
    fc.integer({ min: 1, max: 1e11 }),
  );
  const agrees = (digits, power) => nearestDouble(digits, power) === Number(`${digits}e${power}`);
  fc.assert(fc.property(anyDigits, fc.integer({ min: -320, max: 40 }), agrees), {
    numRuns: 50_000,
  });
});

test('a list is read exactly, in any encoding, line ending and chunks', async () => {
  const anyEnding = fc.constantFrom('\n', '\r\n', '\r', '\n\n', ' \r\n\ufeff');
  const property = async (rows, mark, ending, encode, sizes) => {
    const text = mark + rows.map((row) => record(row)).join(ending);
    expect(parseHitran(text)).toStrictEqual(listOf(rows));
    expect(await readHitran(inChunks(encode(text), sizes))).toStrictEqual(listOf(rows));
  };
  await fc.assert(
    fc.asyncProperty(
      fc.array(anyRow),
      fc.constantFrom('', '\ufeff'),
      anyEnding,
      anyEncoding,
      anySizes,
      property,
    ),
    { numRuns: 500 },
  );
});

test('a foreign character is an error in its own field', () => {
  const property = (row, at, character) => {
    const text = record(row);
    expect(outcome(text.slice(0, at) + character + text.slice(at + 1))).toMatchObject({
      line: 1,
      field: fieldAt(at),
    });
  };
  fc.assert(fc.property(anyRow, fc.nat(66), fc.constantFrom(...'x*,/:_\0é−'), property), MANY);
});

test('a record shifted as a whole is an error', () => {
  const property = (row, by) => {
    expect(outcome(' '.repeat(by) + record(row))).toBeInstanceOf(SyntaxError);
    expect(outcome(record(row).slice(by))).toBeInstanceOf(SyntaxError);
  };
  fc.assert(fc.property(anyRow, fc.integer({ min: 1, max: 30 }), property), MANY);
});

test('a character lost from the kept fields, or added to a whole record, is an error', () => {
  const property = (row, at, character) => {
    const [text, whole] = [record(row), record({ ...row, trailing: FIELDS.trailing })];
    expect(outcome(text.slice(0, at) + text.slice(at + 1))).toBeInstanceOf(SyntaxError);
    expect(outcome(whole.slice(0, at) + character + whole.slice(at))).toBeInstanceOf(SyntaxError);
  };
  fc.assert(fc.property(anyRow, fc.nat(66), fc.constantFrom(...' 05.-'), property), MANY);
});

test('spoilt bytes give the same list or error, whatever the chunks', async () => {
  const anyByte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x0a, 0x0d, 0x1a, 0x20, 0x31));
  const anyEdits = fc.array(fc.tuple(fc.nat(), anyByte), { maxLength: 3 });
  const property = async (rows, encode, edits, sizes) => {
    const bytes = encode(rows.map((row) => record(row)).join('\r\n'));
    for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
    const streamed = await readHitran(inChunks(bytes, sizes)).catch((error) => error);
    expect(streamed).toStrictEqual(outcome(bytes));
  };
  await fc.assert(
    fc.asyncProperty(fc.array(anyRow, { minLength: 1 }), anyEncoding, anyEdits, anySizes, property),
    { numRuns: 1000 },
  );
});
