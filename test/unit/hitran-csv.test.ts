import { expect, test } from 'vitest';

import { parseHitran } from '../../src/spectrum/hitran';
import { fc } from '../support';
import { anyRow, csvCells, HAPI_NAMES, listOf, record } from '../support/hitran-records';

const ROWS = [{}, { molecule: '26', isotopologue: 'C' }];
const [NAMES, FIRST, SECOND] = csvCells(ROWS).map(String);
const CSV = `${NAMES}\n${FIRST}\n${SECOND}\n`;
const GERMAN = CSV.replaceAll(',', ';').replaceAll('.', ',');

test('any order of columns, in any dialect of a spreadsheet', () => {
  const fields = Object.keys(HAPI_NAMES);
  const anyDialect = fc.record({
    order: fc.shuffledSubarray(fields, { minLength: fields.length }),
    delimiter: fc.constantFrom(',', ';', '\t', '|', ', '),
    mark: fc.constantFrom('.', ','),
    quotes: fc.boolean(),
    capitals: fc.boolean(),
    opening: fc.constantFrom('', '\ufeff', 'sep=;\n', 'CO lines, 2024;;\n;;\n', '"# a, b",,\n'),
    emptyCells: fc.nat(2),
  });
  const property = (rows, { order, delimiter, mark, quotes, capitals, opening, emptyCells }) => {
    const write = (cell) => {
      const text = (capitals ? cell.toUpperCase() : cell).replace('.', mark);
      return quotes || text.includes(delimiter[0]) ? `"${text}"` : text;
    };
    const lines = csvCells(rows, order)
      .flatMap((cells) => [cells, cells.map(() => '')])
      .map((cells) => cells.map(write).join(delimiter) + delimiter.repeat(emptyCells));
    expect(parseHitran(opening + lines.join('\r\n'))).toStrictEqual(listOf(rows));
  };
  fc.assert(fc.property(fc.array(anyRow), anyDialect, property), { numRuns: 300 });
});

test.each(
  Object.entries({
    'a commented header row': `# ${CSV}`,
    'comments that hold names': `# nu,sw\n${NAMES}\n# nu, sw\n${FIRST}\n# ${FIRST}\n${SECOND}`,
    'a header row in each file': `${NAMES}\n${FIRST}\n${NAMES}\n${SECOND}`,
    'units and blanks in names': CSV.replace('nu', 'Nu (cm-1)').replace('molec_id', 'Molec ID'),
    "pandas' index and whole numbers": `,${NAMES}\n0,${FIRST.replace('7', '7.0')}\n1,${SECOND}`,
    'a row of units': CSV.replace(
      '\n',
      '\n,,cm-1,cm/molecule,1/s,cm-1/atm,cm-1/atm,cm-1,,cm-1/atm\n',
    ),
    'points left before exponents': GERMAN.replaceAll('4,321e', '4.321e'),
    'typographic minus signs': GERMAN.replaceAll('-', '\u2212'),
    'a row of dashes for units': CSV.replace('\n', '\n,,-,-,-,-,-,-,,-\n'),
    'both marks, where no number is in doubt': GERMAN.replace('0,71', '0.71'),
    'an isotopologue as a letter': CSV.replace(',13,', ',C,'),
    'thousands set apart by commas': CSV.replaceAll('1234.567891', '"1,234.567891"'),
    'thousands set apart by points': GERMAN.replaceAll('1234,', '1.234,'),
    'thousands set apart by no-break spaces': GERMAN.replaceAll('1234,', '1\xa0234,'),
    'anything in Einstein A': CSV.replaceAll('8.765', '*****'),
    'names above fixed-width records': `${NAMES}\n${ROWS.map((row) => `${record(row)},1`).join('\n')}`,
  }),
)('reads %s', (_, text) => {
  for (const source of [text, Buffer.from(text)])
    expect(parseHitran(source)).toStrictEqual(listOf(ROWS));
});

test.each([',', '\t'])('further numeric columns are extra, with %j', (delimiter) => {
  const text = `n_self,${NAMES},gp,note,Gamma_H2O\n#,${FIRST},3,1,0.1\n#,${SECOND},5,"a ""b""; c",\n`;
  expect(parseHitran(text.replaceAll(',', delimiter)).extra).toStrictEqual({
    n_self: Float64Array.of(NaN, NaN),
    gamma_h2o: Float64Array.of(0.1, NaN),
  });
});

test.each([
  ['a short row', CSV.replace(',-0.001234', ''), 2, 'deltaAir', /10 cells, but the line has 9/],
  ['bare decimal commas', CSV.replaceAll('.', ','), 2, 'trailing', /but the line has 18/],
  ['a blank', CSV.replace('0.345', ''), 2, 'gammaSelf', /cell 7.* it is blank/],
  ['a negative width', CSV.replace('0.345', '-0.3'), 2, 'gammaSelf', /non-negative/],
  ['an overflow', CSV.replace('e-27', 'e999'), 2, 'intensity', /found "4.321e999"/],
  ['an underflow', CSV.replace('e-27', 'e-999'), 2, 'intensity', /found "4.321e-999"/],
  ['a molecule out of range', CSV.replace('26,', '261,'), 3, 'molecule', /1 to 99/],
  ['an open quote', CSV.replace('26,', '"26,'), 3, 'molecule', /quote/],
  [
    'two decimal marks',
    GERMAN.replace('678,9012', '6.789'),
    2,
    'lowerEnergy',
    /"6.789" has two readings/,
  ],
  [
    'a point taken for thousands',
    GERMAN.replace('1234,567891', '1.234.567'),
    2,
    'wavenumber',
    /found/,
  ],
  ['text for a width', `${NAMES},gamma_he\n${FIRST},o.1`, 2, 'gamma_he', /found "o.1"/],
  ['a missing column', CSV.replace('elower', 'e'), 1, 'lowerEnergy', /lacks the column elower/],
  ['missing columns and no rows', 'molec_id,local_iso_id,nu', 1, 'intensity', /columns sw, /],
  ['a name given twice', CSV.replace(',a,', ',NU,'), 1, 'wavenumber', /names nu twice/],
  ['no header row', `CO\n${FIRST}`, 2, 'molecule', /CSV without a header row/],
  [
    'blanks between cells',
    `${NAMES}\n${FIRST}`.replaceAll(',', ' '),
    2,
    'molecule',
    /blanks between/,
  ],
  ['rows in one cell', `"${NAMES}"\n"${FIRST}"`, 2, 'molecule', /each row in one quoted cell/],
  ['an endless row', `${NAMES}\n${FIRST}${','.repeat(1e5)}`, 2, 'trailing', /longer than 32768/],
])('refuses %s', (_, text, line, field, message) =>
  expect(() => parseHitran(text)).toThrow(
    expect.objectContaining({ line, field, message: expect.stringMatching(message) }),
  ),
);
