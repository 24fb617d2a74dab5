// Joins the stages: chunks, to one byte a character, to lines, to columns.
import type { Fresh } from '../../types';
import { Columns } from './columns';
import { Decoder } from './decoder';
import type { LineList } from './line-list';
import { LineSplitter } from './lines';
import { readRecord } from './records';

export class Parser {
  private readonly columns = new Columns();
  private readonly lines = new LineSplitter((line) => readRecord(line, this.columns));
  private readonly decoder = new Decoder(this.lines);

  /** Keeps no reference to the chunk, so its source may reuse it. */
  write(chunk: string | Uint8Array): void {
    if (typeof chunk === 'string') this.decoder.writeText(chunk);
    else this.decoder.writeBytes(chunk);
  }

  end(): Fresh<LineList> {
    this.decoder.end();
    this.lines.flush();
    return this.columns.join();
  }
}
