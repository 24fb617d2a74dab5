import { expect, test } from 'vitest';

import { parseHitran } from '../../src/spectrum/hitran';
import { fc } from '../support';
import { anyRow, csvCells, FIELDS, HAPI_NAMES, listOf, record } from '../support/hitran-records';

const MANY = { numRuns: 1000 };
const TITLES = [
  'CO',
  'H2O',
  '12C16O',
  '573 lines of CO',
  '2024-03-01 12:00:00 export',
  'Stand: 01.03.2024',
  'CO, 2000.000000 to 2300.000000 cm-1, S > 1.000E-30',
  'Isotopologues 1, 2, 3, 4, 5, 6, 7',
  'M I nu S A gamma_air gamma_self E" n delta',
  'nu,sw and others',
  'T=296;p=1;gas=CO',
  '[HITRAN2020]',
  'doi:10.1016/j.jqsrt.2021.107949',
  'co.par',
  'Линии поглощения',
  '========',
  'word '.repeat(400),
];
const anyCharacter = fc.oneof(
  fc.constantFrom(...'#!%/",;\t xAeé日'),
  fc.integer({ min: 0x20, max: 0x7e }).map((code) => String.fromCharCode(code)),
);
const anyLine = fc.oneof(
  anyRow.map((row) => record(row)),
  anyRow.map((row) => `${record(row).padEnd(160)},0.1,#,ElecStateLabel=X;v=1`),
);
const overwrite = (text, at, part) => text.slice(0, at) + part + text.slice(at + part.length);

/** The damaged line comes first, where a title may, and among the records. */
function expectNotPassedOver(damaged, whole, opening = 'A title') {
  for (const lines of [
    [opening, damaged, whole],
    [opening, whole, damaged],
  ]) {
    let outcome;
    try {
      outcome = parseHitran(lines.join('\n')).length;
    } catch (error) {
      outcome = `line ${error.line}`;
    }
    // Some damage leaves a valid record.
    expect([2, `line ${lines.lastIndexOf(damaged) + 1}`]).toContain(outcome);
  }
}

test.each(TITLES.map((title) => [title.slice(0, 50), title]))('the title %s', (_, title) => {
  for (const text of [`${title}\n${record()}`, `${record()}\n# ${title}`])
    for (const source of [text, Buffer.from(text)])
      expect(parseHitran(source)).toStrictEqual(listOf([{}]));
  const faultAt = (line) => expect.objectContaining({ line });
  expect(() => parseHitran(`\n${title}\nand more prose\n`)).toThrow(faultAt(2));
  expect(() => parseHitran(`${record()}\n${title}\n${record()}`)).toThrow(faultAt(2));
});

test('comments alone are an empty list', () =>
  expect(parseHitran('# no lines in this range\n')).toStrictEqual(listOf([])));

test('a record with a wrong character is no title or comment', () => {
  const anyPlace = fc.oneof(fc.nat(3), fc.nat(66), fc.nat(190));
  const property = (line, at, character) =>
    expectNotPassedOver(overwrite(line, at % line.length, character), line);
  fc.assert(fc.property(anyLine, anyPlace, anyCharacter, property), MANY);
});

test('nor is one with a word in it, before it or after it', () => {
  const anyWord = fc.constantFrom('NaN', 'xx', 'ERROR', 'Connection lost');
  const property = (line, at, word) => {
    expectNotPassedOver(overwrite(line, at, word), line);
    expectNotPassedOver(line.slice(0, at) + word + line.slice(at), line);
  };
  fc.assert(fc.property(anyLine, fc.nat(67), anyWord, property), { numRuns: 500 });
});

test('nor is one that has lost its start or its end', () => {
  const trailing = FIELDS.trailing.replace('X3/2', ' GND').replace('21.5e', 'PQ 21');
  for (const line of [record(), record({ trailing }), `${record()},0.1,#,ElecStateLabel=X;v=1`]) {
    for (let at = 2; at < line.length; at++) {
      expectNotPassedOver(line.slice(at), line);
      expectNotPassedOver(line.slice(0, at), line);
      expectNotPassedOver(' '.repeat(at) + line, line);
    }
  }
});

test('nor is a damaged row of CSV', () => {
  const fields = Object.keys(HAPI_NAMES);
  const anyOrder = fc.shuffledSubarray(fields, { minLength: fields.length });
  const property = (row, order, delimiter, place, character) => {
    const [names, line] = csvCells([row], order).map((cells) => cells.join(delimiter));
    const at = place % line.length;
    expectNotPassedOver(overwrite(line, at, character), line, names);
    expectNotPassedOver(line.slice(0, at + 1), line, names);
  };
  const anyPlace = fc.oneof(fc.nat(1), fc.nat(200));
  fc.assert(
    fc.property(anyRow, anyOrder, fc.constantFrom(...',;\t'), anyPlace, anyCharacter, property),
    { numRuns: 500 },
  );
});
