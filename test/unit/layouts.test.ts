// The layouts and the constants of src/kernels, against the C++ that reads them.
import { describe, expect, test } from 'vitest';

import * as rowWriters from '../../src/green/rows';
import { FLAG, NUMBER, numbers, pack, struct, WHOLE } from '../../src/kernels/layout';
import { constants, doublesOf, structsThatAreRead } from './native-declarations';

const exported = Object.values(import.meta.glob('../../src/kernels/*.ts', { eager: true })).flatMap(
  (module) => Object.entries(module),
);

/** The C++ names that do not follow from the TypeScript one. */
const ALIASES = { COMPLEX: ['Number', 'PlainComplex'] };
/** C++ has no use for the first, and takes the second from the same generated table. */
const UNSHARED = ['PACKING_ERROR', 'SPLINE_INTERVALS'];

const pascalCase = (name) =>
  name.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());

const layouts = exported
  .filter(([, value]) => value.fields)
  .flatMap(([name, layout]) => (ALIASES[name] ?? [pascalCase(name)]).map((twin) => [twin, layout]));

/** The path of each double, placed by the layout's own offsets. */
function placed(layout, path = '', at = 0, doubles = []) {
  if (layout.fields) {
    for (const [name, field] of Object.entries(layout.fields))
      placed(field, `${path}.${name}`, at + layout.at[name], doubles);
  } else if (layout.size === 1) doubles[at] = layout === WHOLE ? `${path} (whole)` : path;
  else for (let k = 0; k < layout.size; k++) doubles[at + k] = `${path}[${k}]`;
  return doubles;
}

describe('C++ agrees', () => {
  test.each(layouts)('on the fields of %s', (name, layout) => {
    expect(placed(layout)).toEqual(doublesOf(name));
    expect(layout.size).toBe(doublesOf(name).length);
  });

  test('on which structs a plan holds', () => {
    const read = structsThatAreRead();
    expect(read).toEqual(expect.arrayContaining(['Frame', 'PanelShape', 'Line', 'FresnelNode']));
    expect(layouts.map(([name]) => name)).toEqual(expect.arrayContaining(read));
  });

  test.each(
    exported.filter(([name, value]) => typeof value === 'number' && !UNSHARED.includes(name)),
  )('on %s', (name, value) => {
    expect(constants.get(`k${pascalCase(name)}`)).toBe(value);
  });
});

test.each(Object.entries(rowWriters))(
  'the writer of %s puts every field in its place',
  (_, layout) => {
    const data = Float64Array.from({ length: 2 * layout.size }, (_, k) => k + 1);
    expect(pack(layout, [layout.read(data), layout.read(data, layout.size)])).toEqual(data);
  },
);

test('rows are packed in the order of their fields, and read back', () => {
  const layout = struct({ count: WHOLE, inner: struct({ on: FLAG, pair: numbers(2) }), x: NUMBER });
  const rows = [
    { x: 0.5, count: 3, inner: { pair: [7, 8], on: true } },
    { x: -1.5, count: 4, inner: { pair: [9, 10], on: false } },
  ];
  const data = pack(layout, rows);
  expect([...data]).toEqual([3, 1, 7, 8, 0.5, 4, 0, 9, 10, -1.5]);
  expect([layout.read(data), layout.read(data, layout.size)]).toEqual(rows);
});
