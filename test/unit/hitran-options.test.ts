import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

import { describe, expect, test } from 'vitest';

import { parseHitran, readHitran } from '../../src/spectrum/hitran';
import { expectMisuse, fc, hitranFile } from '../support';
import { anyRow, csvCells, FIELDS, HAPI_NAMES, listOf, record } from '../support/hitran-records';

const HEADER = {
  extra: ['gamma_H2O', 'statep', 'n_self'],
  extra_format: { gamma_H2O: '%6.4f', statep: '%256s', n_self: '%7.4f' },
};
const DATA = `${record()},0.1337,v=1;J=2.5,#\n${record({ molecule: '5' })},#,12,-1e-05\n`;
const LIST = {
  ...listOf([{}, { molecule: '5' }]),
  extra: { gamma_h2o: Float64Array.of(0.1337, NaN), n_self: Float64Array.of(NaN, -1e-5) },
};

function expectFault(source, header, line, field, message) {
  const parse = () => parseHitran(source, { header });
  expectMisuse(parse, SyntaxError, 'ERR_HITRAN_RECORD', message);
  expect(parse).toThrow(expect.objectContaining({ line, field }));
}

describe('header', () => {
  test.each([
    ['an object', HEADER],
    ['text', JSON.stringify(HEADER)],
    ['bytes with a mark', Buffer.from(`\ufeff${JSON.stringify(HEADER)}`)],
  ])('as %s', async (_, header) => {
    expect(parseHitran(DATA, { header })).toStrictEqual(LIST);
    expect(await readHitran([...DATA], { header })).toStrictEqual(LIST);
  });

  test('with another separator', () => {
    const header = { ...HEADER, extra_separator: '\t' };
    const data = DATA.replaceAll(',', '\t').replace('#\n', '\n');
    expect(parseHitran(data, { header })).toStrictEqual(LIST);
  });

  test('without rows, or without extra columns', () => {
    const none = new Float64Array(0);
    const { extra } = parseHitran('', { header: HEADER });
    expect(extra).toStrictEqual({ gamma_h2o: none, n_self: none });
    expect(parseHitran(record(), { header: { extra: [] } }).extra).toStrictEqual({});
  });

  test.each([
    ['no cells', record(), 'gpp', /"," and gamma_h2o come after column 160/],
    ['too few cells', `${record()},0.1,x`, 'n_self', /names 3 cells, but the line has 2/],
    ['too many cells', `${record()},0.1,x,0.2,0.3`, 'n_self', /names 3 cells, but the line has 4/],
    ['text for a number', `${record()},0.1x,x,0.2`, 'gamma_h2o', /found "0.1x"/],
    ['a hexadecimal number', `${record()},0x1,x,0.2`, 'gamma_h2o', /found "0x1"/],
    ['a shifted record', `${record().slice(0, -1)},0.1,x,0.2`, 'gpp', /after column 160/],
  ])('%s', (_, line, field, message) => {
    expectFault(line, HEADER, 1, field, message);
    expectFault(DATA + line, HEADER, 3, field, message);
  });

  test('cells that it does not name', () =>
    expectFault(DATA, { extra: [] }, 1, 'gpp', /header may be another table's/));

  test.each([
    ['co.header', /is not JSON/],
    ['[]', /names no columns/],
    [{}, /names no columns/],
    [{ extra: 'n_self' }, /not a list of names/],
    [{ extra: ['n_self', 'N_self'] }, /names n_self twice/],
    [{ extra: ['x'], extra_format: { x: 7 } }, /format for x/],
    [{ extra: ['x'], extra_separator: '' }, /extra_separator/],
    [{ order: ['nu', 'sw'] }, /lacks the columns molec_id, local_iso_id, gamma_air/],
    [{ order: ['x'] }, /no width for x/],
    [{ order: ['nu'], position: { nu: -1 } }, /position for nu/],
  ])('refuses %j', (header, message) =>
    expectMisuse(() => parseHitran(DATA, { header }), SyntaxError, 'ERR_HITRAN_HEADER', message),
  );

  test('columns of fixed width after a record, as HAPI saves a table', () => {
    const rest = [
      ['quanta', '%79s'],
      ['gp', '%7.1f'],
      ['gpp', '%7.1f'],
      ['n_he', '%7.4f'],
      ['statep', '%2000s'],
    ];
    const header = {
      order: [...Object.values(HAPI_NAMES), ...rest.map(([name]) => name)],
      format: Object.fromEntries(rest),
    };
    const data = `${record()} 0.3000${'v=1'.padStart(2000)}\n${record()}      #`;
    expect(parseHitran(data, { header })).toStrictEqual({
      ...listOf([{}, {}]),
      extra: { n_he: Float64Array.of(0.3, NaN) },
    });
    expect(() => parseHitran(`${record()} 0.3000`)).toThrow(/or a header/);
  });

  test('columns in any order, fixed or separated', () => {
    const fields = Object.keys(HAPI_NAMES);
    const anyOrder = fc.shuffledSubarray(fields, { minLength: fields.length });
    const property = (rows, order, split) => {
      const [fixed, separated] = [order.slice(0, split), order.slice(split)];
      const names = (part) => part.map((field) => HAPI_NAMES[field]);
      const header = {
        order: names(fixed),
        format: Object.fromEntries(names(fixed).map((name) => [name, '%14.6f'])),
        extra: names(separated),
      };
      const lines = rows.map((changes) => {
        const row = { ...FIELDS, ...changes };
        const start = fixed.map((field) => row[field].padStart(14)).join('');
        return [...(split > 0 ? [start] : []), ...separated.map((field) => row[field])].join(',');
      });
      expect(parseHitran(lines.join('\n'), { header })).toStrictEqual({
        ...listOf(rows),
        extra: {},
      });
      if (split < 2 || fixed[0] === 'einsteinA') return;
      for (const damaged of [`#${lines[0].slice(1)}`, lines[0].slice(1), ` ${lines[0]}`])
        expect(() => parseHitran(`${damaged}\n${lines[0]}`, { header })).toThrow('line 1,');
    };
    fc.assert(fc.property(fc.array(anyRow, { minLength: 1 }), anyOrder, fc.nat(10), property));
  });

  test.for(['co', 'co2', 'o2'])('the real table %s', (name, context) => {
    const data = String(hitranFile(context, `other-forms/${name}.data`));
    const header = JSON.parse(hitranFile(context, `other-forms/${name}.header`));
    const lines = data.trimEnd().split(/\r?\n/);
    const column = (k) => Float64Array.from(lines, (line) => line.slice(161).split(',')[k]);
    const extra = header.extra.map((name, k) => [name, column(k)]);
    const plain = parseHitran(lines.map((line) => line.slice(0, 160)).join('\n'));
    expect(parseHitran(data)).toStrictEqual(plain);
    expect(parseHitran(data, { header })).toStrictEqual({
      ...plain,
      extra: Object.fromEntries(extra.filter(([name]) => !name.startsWith('state'))),
    });
  });
});

describe('filters', () => {
  test('keep the lines that pass them all, in every form', () => {
    const property = (rows, picks, molecules) => {
      const { wavenumber, intensity, molecule } = listOf(rows);
      const [a, b, c] = picks.map((pick) => pick % rows.length);
      const range = [wavenumber[a], wavenumber[b]].sort((x, y) => x - y);
      const options = { range, minIntensity: intensity[c], molecules };
      const passes = (i) =>
        wavenumber[i] >= range[0] &&
        wavenumber[i] <= range[1] &&
        intensity[i] >= intensity[c] &&
        molecules.includes(molecule[i]);
      const kept = [...rows.keys()].filter(passes);
      const list = listOf(kept.map((i) => rows[i]));
      const withIndex = { ...list, extra: { id: Float64Array.from(kept) } };
      const data = rows.map((row, i) => `${record(row).padEnd(160)},${i}`).join('\n');
      const csv = csvCells(rows).map((cells, i) => [...cells, i === 0 ? 'id' : i - 1]);
      expect(parseHitran(data, options)).toStrictEqual(list);
      expect(parseHitran(data, { ...options, header: { extra: ['id'] } })).toStrictEqual(withIndex);
      expect(parseHitran(csv.join('\n'), options)).toStrictEqual(withIndex);
    };
    const anyRows = fc.array(anyRow, { minLength: 10, maxLength: 30 });
    const anyMolecules = fc.subarray(Array.from({ length: 99 }, (_, i) => i + 1));
    fc.assert(fc.property(anyRows, fc.tuple(fc.nat(), fc.nat(), fc.nat()), anyMolecules, property));
  });

  test.each([256, 257, 1500])('%i kept lines keep their extra columns', (length) => {
    const line = (_, i) => `${record({ molecule: String(1 + (i % 2)) })},${i}`;
    const data = Array.from({ length: 2 * length }, line).join('\n');
    const { extra } = parseHitran(data, { header: { extra: ['id'] }, molecules: new Set([1]) });
    expect(extra.id).toStrictEqual(Float64Array.from({ length }, (_, i) => 2 * i));
  });

  test('lines that are left out take no memory', async () => {
    const chunk = Buffer.from(`${record()},1,2,3\n`.repeat(1000));
    let growth;
    function* source() {
      const before = process.memoryUsage().arrayBuffers;
      for (let k = 0; k < 30; k++) yield chunk;
      growth = process.memoryUsage().arrayBuffers - before;
    }
    await readHitran(source(), { header: { extra: ['x', 'y', 'z'] }, range: [0, 1] });
    // One column of all the lines would take 240 kB.
    expect(growth).toBeLessThan(200_000);
  });

  test.each([[['CO']], [['co', 'H2O']], [Uint8Array.of(5)]])('molecules %j', (molecules) =>
    expect(parseHitran(DATA, { molecules })).toStrictEqual(listOf([{ molecule: '5' }])),
  );

  test('a line that is left out is still checked', () =>
    expect(() => parseHitran(record({ nAir: 'x' }), { molecules: [] })).toThrow('field nAir'));
});

describe('arguments', () => {
  test.each([
    [{ minintensity: 1 }, TypeError, /each key of options/],
    [JSON.stringify(HEADER), TypeError, /options to be an object/],
    [{ header: 7 }, TypeError, /header to be the text/],
    [{ header: Promise.resolve('{}') }, TypeError, /a Promise/],
    [{ range: [1] }, TypeError, /range to be a pair/],
    [{ range: ['1', 2] }, TypeError, /range\[0\]/],
    [{ range: [1, NaN] }, RangeError, /range\[1\]/],
    [{ range: [2, 1] }, RangeError, /from ≤ to/],
    [{ minIntensity: NaN }, RangeError, /minIntensity/],
    [{ molecules: 5 }, TypeError, /molecules to be an array/],
    [{ molecules: ['CO3'] }, RangeError, /formula .* "CO3"/],
    [{ molecules: [0] }, RangeError, /molecules/],
    [{ molecules: [1.5] }, RangeError, /molecules/],
  ])('refuses %o', async (options, type, message) => {
    expect(() => parseHitran(DATA, options)).toThrow(type);
    await expect(readHitran([DATA], options)).rejects.toThrow(message);
  });

  test('what map and pipeline pass after the source', async () => {
    const [text, list] = [record(), listOf([{}])];
    expect([text, text].map(parseHitran)).toStrictEqual([list, list]);
    expect(await Promise.all([[text], [text]].map(readHitran))).toStrictEqual([list, list]);
    expect(await pipeline(Readable.from([text]), readHitran)).toStrictEqual(list);
    expect(await Readable.from([text]).map(parseHitran).toArray()).toStrictEqual([list]);
  });

  test('a signal stops the reading, and closes the source', async () => {
    const controller = new AbortController();
    const stream = new Readable({ read: () => stream.push(DATA) });
    const reading = readHitran(stream, { signal: controller.signal });
    controller.abort('enough');
    await expect(reading).rejects.toBe('enough');
    expect(stream.destroyed).toBe(true);
  });
});
