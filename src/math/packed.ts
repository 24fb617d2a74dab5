// The large tables, decoded on first use: a program that calls only the addon never pays for them.
import { host } from '../host/node';

declare const packed: unique symbol;

/** A table that is all zeros until `unpacked` has seen it. Its last number is never zero. */
export interface Packed {
  readonly [packed]: true;
}

const sources = new Map<Float64Array, () => string>();

/** `source` gives little-endian doubles in base 64. For Node, the build moves it to a file. */
export function packedTable(length: number, source: () => string): Packed {
  const table = new Float64Array(length);
  sources.set(table, source);
  return table as unknown as Packed;
}

function decode(table: Float64Array): void {
  const bytes = new Uint8Array(table.buffer);
  host.decodeBase64(sources.get(table)?.() ?? '', bytes);
  const bigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
  for (let i = 0; bigEndian && i < bytes.length; i += 8) bytes.subarray(i, i + 8).reverse();
}

export function unpacked(packedValues: Packed): Float64Array {
  const table = packedValues as unknown as Float64Array;
  if (table[table.length - 1] === 0) decode(table);
  return table;
}
