// Splits bytes into lines, wherever the chunks end.
import { CARRIAGE_RETURN, CONTROL_Z, isPrintableWord, LINE_FEED, SPACE, TAB } from './ascii';

/** A record has 160 characters. The rest is room for padding. */
const LONGEST_RECORD = 1024;
/** Many times the length of a row with every parameter that HITRAN has. */
const LONGEST_LINE = 2 ** 15;

/** One line that is not blank. It is overwritten by the next. */
export interface Line {
  /** What lies past `length` is left over from other lines. */
  readonly bytes: Uint8Array;
  /** The same memory as `bytes`. */
  readonly words: DataView;
  /** Without trailing blanks. */
  length: number;
  /** With them. Tabs at the end of a row stand for empty cells. */
  paddedLength: number;
  /** From 1, as an editor counts. */
  number: number;
}

export interface LineReader {
  read(line: Line): void;
  /** Whether an unfinished line may outgrow a padded record. */
  mayBeLong(line: Line): boolean;
  /** Takes an unfinished line that has reached its limit. */
  refuseLong(line: Line): never;
}

export class LineSplitter {
  private readonly memory = new ArrayBuffer(LONGEST_LINE);
  private readonly line: Line = {
    bytes: new Uint8Array(this.memory),
    words: new DataView(this.memory),
    length: 0,
    paddedLength: 0,
    number: 1,
  };
  private limit = LONGEST_RECORD;
  private afterCarriageReturn = false;

  constructor(private readonly reader: LineReader) {}

  write(chunk: Uint8Array): void {
    const { line } = this;
    const { words } = line;
    const source = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    const end = chunk.length;
    for (let at = 0; at < end;) {
      // Copy ordinary characters four at a time, then look at one alone.
      let { length } = line;
      const lastWord = Math.min(end, at + this.limit - length) - 4;
      for (; at <= lastWord; at += 4, length += 4) {
        const word = source.getInt32(at, true);
        if (!isPrintableWord(word)) break;
        words.setInt32(length, word, true);
      }
      line.length = length;
      if (at < end) this.writeByte(source.getUint8(at++));
    }
  }

  /** Hands over the line so far, unless it is blank. */
  flush(): void {
    const { line } = this;
    const { bytes } = line;
    this.limit = LONGEST_RECORD;
    line.paddedLength = line.length;
    while (line.length > 0 && (bytes[line.length - 1] === SPACE || bytes[line.length - 1] === TAB))
      line.length--;
    if (line.length === 0) return;
    this.reader.read(line);
    line.length = 0;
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
    } else {
      if (length === this.limit) this.raiseLimit();
      bytes[line.length++] = byte;
    }
  }

  private raiseLimit(): void {
    const { line, reader } = this;
    if (this.limit === LONGEST_LINE || !reader.mayBeLong(line)) reader.refuseLong(line);
    this.limit = LONGEST_LINE;
  }
}
