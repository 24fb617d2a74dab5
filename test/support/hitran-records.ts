// Made-up records, and what they should be read as.
import { fc } from '.';

export const WIDTHS = {
  molecule: 2,
  isotopologue: 1,
  wavenumber: 12,
  intensity: 10,
  einsteinA: 10,
  gammaAir: 5,
  gammaSelf: 5,
  lowerEnergy: 10,
  nAir: 4,
  deltaAir: 8,
};

const TRAILING = `${'X3/2  4'.padStart(15)}${'X3/2  3'.padStart(15)}${'R 21.5e 20.5'.padStart(30)}345543 1 2 3 4 5 6 12345.012343.0`;

export const FIELDS = {
  molecule: '7',
  isotopologue: '2',
  wavenumber: '1234.567891',
  intensity: '4.321E-27',
  einsteinA: '8.765E+00',
  gammaAir: '.0512',
  gammaSelf: '0.345',
  lowerEnergy: '678.9012',
  nAir: '0.71',
  deltaAir: '-.001234',
  trailing: TRAILING,
};

export function record(changes = {}) {
  const fields = { ...FIELDS, ...changes };
  const kept = Object.entries(WIDTHS).map(([name, width]) => fields[name].padStart(width));
  return kept.join('') + fields.trailing;
}

export function fieldAt(offset) {
  let end = 0;
  return Object.keys(WIDTHS).find((name) => offset < (end += WIDTHS[name])) ?? 'trailing';
}

export function listOf(rows) {
  const column = (Type, name, read) => Type.from(rows, (row) => read({ ...FIELDS, ...row }[name]));
  const number = (text) => Number(text.replace(/d/i, 'e').replace(/([\d.])([+-])/, '$1e$2'));
  const numbers = [
    'wavenumber',
    'intensity',
    'gammaAir',
    'gammaSelf',
    'lowerEnergy',
    'nAir',
    'deltaAir',
  ];
  return {
    length: rows.length,
    molecule: column(Uint8Array, 'molecule', Number),
    isotopologue: column(Uint8Array, 'isotopologue', (code) =>
      code === '0' ? 10 : parseInt(code, 36) + (code >= 'A' ? 1 : 0),
    ),
    ...Object.fromEntries(numbers.map((name) => [name, column(Float64Array, name, number)])),
  };
}

/** HAPI's names for the fields of `WIDTHS`. */
export const HAPI_NAMES = {
  molecule: 'molec_id',
  isotopologue: 'local_iso_id',
  wavenumber: 'nu',
  intensity: 'sw',
  einsteinA: 'a',
  gammaAir: 'gamma_air',
  gammaSelf: 'gamma_self',
  lowerEnergy: 'elower',
  nAir: 'n_air',
  deltaAir: 'delta_air',
};

/** The header row and the rows of a CSV file, as cells. */
export function csvCells(rows, fields = Object.keys(HAPI_NAMES)) {
  const list = listOf(rows);
  const text = (value) => (Object.is(value, -0) ? '-0' : String(value));
  return [
    fields.map((field) => HAPI_NAMES[field]),
    ...rows.map((_, i) => fields.map((field) => text(list[field]?.[i] ?? 8.765))),
  ];
}

export const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

/** Yields every chunk in one buffer, which it spoils in between. */
export async function* inChunks(bytes, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes) + 1).subarray(1);
  for (let at = 0, k = 0; at < bytes.length; k++) {
    const chunk = bytes.subarray(at, (at += sizes[k % sizes.length]));
    buffer.fill(0x39).set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

const digits = (least, most = least) =>
  fc.string({
    unit: fc.constantFrom(...'0123456789'),
    minLength: least,
    maxLength: most,
    size: 'max',
  });
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const either = fc.constantFrom;

export const anyRow = fc.record({
  molecule: fc.integer({ min: 1, max: 99 }).map(String),
  isotopologue: either(...'0123456789ABCDE'),
  wavenumber: joined(digits(0, 5), '.', digits(6)),
  intensity: joined(
    digits(1),
    '.',
    digits(3),
    either('E-', 'e-', 'D-', 'd+', 'E+', '-1', '-2'),
    digits(2),
  ),
  gammaAir: joined('.', digits(4)),
  gammaSelf: fc.oneof(joined('.', digits(4)), joined(digits(1), '.', digits(3))),
  lowerEnergy: fc.oneof(either('-1.0000'), joined(digits(1, 5), '.', digits(4))),
  nAir: joined(either('', '-', '0', '1'), '.', digits(2)),
  deltaAir: joined(either('', '-', '0'), '.', digits(6)),
  trailing: fc.oneof(
    either('', TRAILING),
    fc.nat(93).map((length) => TRAILING.slice(0, length)),
  ),
});
