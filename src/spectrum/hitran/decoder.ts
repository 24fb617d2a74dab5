// Turns strings and UTF-16 into one byte a character. A record is ASCII, so nothing valid is lost.
import { CONTROL_Z } from './ascii';

const BYTE_ORDER_MARK = 0xfeff;
/** Stands for a character that has no byte, and is an error wherever it lies. */
const INVALID = 0xff;
const MINUS_SIGN = 0x2212;
/** The dash of Windows-1252. */
const DASH = 0x96;
const PIECE = 2 ** 14;

type Encoding = 'bytes' | 'utf-16le' | 'utf-16be';

/** A file starts with a mark or with ASCII, which in UTF-16 has one zero byte. */
function detectEncoding(first: number, second: number): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'bytes';
}

/** A mark becomes Ctrl-Z, which means the same to the splitter: the edge of a file. */
function narrow(unit: number): number {
  if (unit <= 0xff) return unit;
  if (unit === MINUS_SIGN) return DASH;
  return unit === BYTE_ORDER_MARK ? CONTROL_Z : INVALID;
}

export class Decoder {
  private readonly piece = new Uint8Array(PIECE);
  private encoding: Encoding | undefined;
  /** A byte that waits for the other half of its UTF-16 unit, or for the encoding to be known. */
  private held: number | undefined;

  constructor(private readonly output: { write(bytes: Uint8Array): void }) {}

  writeText(text: string): void {
    const { piece } = this;
    for (let start = 0; start < text.length; start += PIECE) {
      const count = Math.min(PIECE, text.length - start);
      for (let i = 0; i < count; i++) piece[i] = narrow(text.charCodeAt(start + i));
      this.output.write(piece.subarray(0, count));
    }
  }

  writeBytes(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    let rest = chunk;
    if (this.held !== undefined) {
      const pair = Uint8Array.of(this.held, chunk[0]);
      this.held = undefined;
      this.decode(pair);
      rest = chunk.subarray(1);
    }
    this.decode(rest);
  }

  /** Half a UTF-16 unit shows a cut file, unless it is the Ctrl-Z that DOS tools append. */
  end(): void {
    if (this.held === undefined) return;
    const isWhole = this.encoding === undefined || this.held === CONTROL_Z;
    this.output.write(Uint8Array.of(isWhole ? this.held : INVALID));
  }

  private decode(bytes: Uint8Array): void {
    if (bytes.length >= 2) this.encoding ??= detectEncoding(bytes[0], bytes[1]);
    if (this.encoding === 'bytes') return this.output.write(bytes);
    const { piece } = this;
    const low = this.encoding === 'utf-16le' ? 0 : 1;
    const units = Math.floor(bytes.length / 2);
    for (let start = 0; start < units; start += PIECE) {
      const count = Math.min(PIECE, units - start);
      for (let i = 0, at = 2 * start; i < count; i++, at += 2)
        piece[i] = narrow(bytes[at + low] | (bytes[at + 1 - low] << 8));
      this.output.write(piece.subarray(0, count));
    }
    if (bytes.length % 2 === 1) this.held = bytes[bytes.length - 1];
  }
}
