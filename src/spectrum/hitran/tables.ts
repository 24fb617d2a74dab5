// What the forms of a line list have in common, and the plainest of them.
import type { Columns } from './columns';
import type { Line } from './lines';
import { passOverExtras, readRecord } from './records';

export interface Table {
  /** Writes a line to the open row of the columns, or throws its fault. */
  read(line: Line): void;
  /** Whether a line that looks like a comment has its numbers where a record does. */
  claims?(text: string): boolean;
}

export class ParTable implements Table {
  constructor(private readonly columns: Columns) {}

  read(line: Line): void {
    readRecord(line, this.columns);
    passOverExtras(line);
  }
}
