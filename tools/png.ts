import { deflateSync, gzipSync } from 'node:zlib';

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function pngChunk(type: string, data: Iterable<number>): number[] {
  const body = Buffer.from([...Buffer.from(type), ...data]);
  // The trailer of gzip holds the same CRC-32 that PNG needs.
  const checksum = gzipSync(body).subarray(-8).readUInt32LE();
  return [...bigEndian(body.length - type.length), ...body, ...bigEndian(checksum)];
}

/** A data URL of the picture whose pixels, row by row from the top, index a palette of RGB triples. */
export function pngAddress(pixels: number[], width: number, palette: number[][]): string {
  const rows = pixels.flatMap((pixel, i) => (i % width === 0 ? [0, pixel] : [pixel]));
  const bytes = Buffer.from([
    ...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...pngChunk('IHDR', [...bigEndian(width), ...bigEndian(pixels.length / width), 8, 3, 0, 0, 0]),
    ...pngChunk('PLTE', palette.flat()),
    ...pngChunk('IDAT', deflateSync(Uint8Array.from(rows))),
    ...pngChunk('IEND', []),
  ]);
  return `data:image/png;base64,${bytes.toString('base64')}`;
}
