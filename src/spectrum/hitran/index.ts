// Readers of HITRAN's .par line lists. Nothing here needs Node.
import { wrongType } from '../../arguments/errors';
import type { Fresh } from '../../types';
import type { LineList } from './line-list';
import { Parser } from './parser';
import { chunksOf, isChunk, type WebStream } from './sources';

export type { LineList };

/**
 * Parses a line list in HITRAN's fixed-width `.par` format. Every number is the double nearest to
 * its text. Any line ending, blank lines and records trimmed after column 67 are accepted.
 *
 * @param source - The file's contents: a string, or bytes in ASCII, UTF-8 or UTF-16.
 * @returns The lines as columns, in the file's order. An empty file gives an empty list.
 * @throws A `SyntaxError` with `line`, `field` and a `code`: `ERR_HITRAN_RECORD` for a record that
 *   is cut short or garbled, `ERR_HITRAN_FORMAT` for a file known to be in another format.
 * @example
 * const lines = parseHitran(readFileSync('co.par'));
 * console.log(lines.length, lines.wavenumber[0]);
 */
export function parseHitran(source: string | Uint8Array): Fresh<LineList> {
  if (!isChunk(source))
    throw wrongType('source', "a file's contents, as a string or a Uint8Array", source);
  const parser = new Parser();
  parser.write(source);
  return parser.end();
}

/**
 * Reads a line list from a stream, as {@link parseHitran} does from memory. Only the columns are
 * held: 58 bytes a line, and twice that while they are joined at the end.
 *
 * @param source - A Node or web stream, or any iterable, of bytes or of strings. Chunks may end
 *   anywhere and may share one buffer. On an error, the source is closed.
 * @returns The lines as columns. It rejects with the errors of {@link parseHitran} and of the source.
 * @example
 * const lines = await readHitran(createReadStream('co2.par'));
 */
export async function readHitran(
  source:
    | AsyncIterable<Uint8Array | string>
    | Iterable<Uint8Array | string>
    | WebStream<Uint8Array | string>,
): Promise<Fresh<LineList>> {
  const parser = new Parser();
  let firstType: string | undefined;
  for await (const chunk of chunksOf(source)) {
    firstType ??= typeof chunk;
    if (!isChunk(chunk) || typeof chunk !== firstType)
      throw wrongType('the chunks of source', 'all Uint8Arrays or all strings', chunk);
    parser.write(chunk);
  }
  return parser.end();
}
