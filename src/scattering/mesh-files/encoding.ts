// The text of a file. Keywords and numbers are ASCII, so any encoding of a byte a character will do.

const PIECE = 2 ** 13;
/** A byte-order mark in a string, and those of UTF-8 taken byte by byte. */
const MARKS = /^(\ufeff|\xef\xbb\xbf){1,4}/;
const CONTROL_Z = 0x1a;

/** A character for each byte, or each pair in UTF-16, which starts with a mark or has a zero byte. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units =
    little || big
      ? new Uint16Array(bytes.length >> 1).map((_, i) => view.getUint16(2 * i, little))
      : bytes;
  const pieces: string[] = [];
  for (let at = 0; at < units.length; at += PIECE)
    pieces.push(
      Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + PIECE)) as string,
    );
  return pieces.join('');
}

/** Blanks a byte-order mark, which keeps every offset, and drops the padding of old programs. */
export function trimMarks(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === CONTROL_Z) end--;
  return text.slice(0, end).replace(MARKS, (marks) => ' '.repeat(marks.length));
}

export function countControls(text: string): number {
  let count = 0;
  for (const character of text)
    if (character < ' ' && !'\t\n\v\f\r\x1a'.includes(character)) count++;
  return count;
}
