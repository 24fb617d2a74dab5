import { host } from '../../host/node';

/** Decodes a generated table: little-endian doubles in base 64. */
export function unpack(text: string): Float64Array {
  // Padding adds fewer than the eight bytes of a double.
  const table = new Float64Array(Math.floor((text.length * 3) / 4 / 8));
  const bytes = new Uint8Array(table.buffer);
  host.decodeBase64(text, bytes);
  const bigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
  for (let i = 0; bigEndian && i < bytes.length; i += 8) bytes.subarray(i, i + 8).reverse();
  return table;
}
