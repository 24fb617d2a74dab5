// Splits bytes into lines, wherever the chunks end.
import { CARRIAGE_RETURN, CONTROL_Z, LINE_FEED, SPACE, TAB } from './ascii';

/** A record has 160 characters. The rest is room for padding. */
const LONGEST_LINE = 1024;

/** One line that is not blank. It is overwritten by the next. */
export interface Line {
  /** What lies past `length` is left over from other lines. */
  readonly bytes: Uint8Array;
  /** Without trailing blanks. */
  length: number;
  /** From 1, as an editor counts. */
  number: number;
  /** Whether only blank lines came before. */
  isFirst: boolean;
}

export class LineSplitter {
  private readonly line: Line = {
    bytes: new Uint8Array(LONGEST_LINE),
    length: 0,
    number: 1,
    isFirst: true,
  };
  private afterCarriageReturn = false;

  /** `onLine` must throw on a line of `LONGEST_LINE` characters, whose end is not waited for. */
  constructor(private readonly onLine: (line: Line) => void) {}

  write(chunk: Uint8Array): void {
    const { line } = this;
    const { bytes } = line;
    for (let at = 0; at < chunk.length;) {
      // Copy the run of ordinary characters, then deal with the one that ends it.
      let { length } = line;
      const stop = Math.min(chunk.length, at + LONGEST_LINE - length);
      for (; at < stop; at++) {
        const byte = chunk[at];
        if (byte < SPACE || byte > 0x7f) break;
        bytes[length++] = byte;
      }
      line.length = length;
      if (at < chunk.length) this.writeByte(chunk[at++]);
    }
  }

  /** Hands over the line so far, unless it is blank. */
  flush(): void {
    const { line } = this;
    const { bytes } = line;
    while (line.length > 0 && (bytes[line.length - 1] === SPACE || bytes[line.length - 1] === TAB))
      line.length--;
    if (line.length === 0) return;
    this.onLine(line);
    line.length = 0;
    line.isFirst = false;
  }

  private writeByte(byte: number): void {
    const { line } = this;
    const { bytes, length } = line;
    const completesCrlf = byte === LINE_FEED && this.afterCarriageReturn && length === 0;
    this.afterCarriageReturn = byte === CARRIAGE_RETURN;
    if (completesCrlf) return;
    // Ctrl-Z and a byte-order mark lie between concatenated files, so both end a record.
    if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
      this.flush();
      line.number++;
    } else if (byte === CONTROL_Z) {
      this.flush();
    } else if (
      byte === 0xbf &&
      length >= 2 &&
      bytes[length - 2] === 0xef &&
      bytes[length - 1] === 0xbb
    ) {
      line.length -= 2;
      this.flush();
    } else if (length < LONGEST_LINE) {
      bytes[line.length++] = byte;
    } else {
      this.onLine(line);
    }
  }
}
