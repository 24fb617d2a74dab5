// Finds the form of a list from its first lines, and sorts each line into a record or prose.
import type { Fresh } from '../../types';
import { isSeparator, textOf } from './ascii';
import { Columns } from './columns';
import { CsvTable, faultOfHeaderRow, type HeaderRow, headerRowOf } from './csv';
import { endlessLine, type Fault, isFault, withAdvice } from './errors';
import type { Filter } from './filter';
import type { HapiHeader } from './hapi-header';
import { HapiTable } from './hapi-table';
import type { LineList } from './line-list';
import type { Line, LineReader } from './lines';
import { isOtherFormat, withFormat } from './other-formats';
import { COMMENT_MARK, isComment, isEmptyRow, isTitle, isUnitsRow, startsWithDigit } from './prose';
import { ParTable, type Table } from './tables';

/** So that a stream of prose is refused without waiting for its end. */
const MOST_TITLES = 1000;
const START_OF_RECORD = /^[ \d]\d[\dA-Z][ \d.]{12}[ \d]{1,2}\./;

function textIn(line: Line): string {
  return textOf(line.bytes, 0, line.length);
}

export class ListReader implements LineReader {
  private readonly columns: Columns;
  /** Until the first record, a header row may yet make the list CSV. */
  private table: Table;
  private hasRecords = false;
  private headerRow: HeaderRow | undefined;
  /** The lines passed over before the first record. Concatenated files repeat them. */
  private readonly titles: string[] = [];
  /** What is wrong with the file if no record follows its titles. */
  private faultOfProse: Fault | undefined;

  constructor(
    filter: Filter,
    private readonly header: HapiHeader | undefined,
  ) {
    this.columns = new Columns(filter);
    this.table = header ? new HapiTable(header, this.columns) : new ParTable(this.columns);
  }

  read(line: Line): void {
    if (!this.hasRecords) return this.readOpening(line);
    if (!startsWithDigit(line) && this.holdsNoData(textIn(line))) return;
    const fault = this.tryRecord(line);
    if (!fault) return;
    const text = textIn(line);
    if (this.titles.includes(text)) return;
    throw isTitle(text) ? withAdvice(fault, 'Among the records, a comment starts with #') : fault;
  }

  mayBeLong(line: Line): boolean {
    return (
      this.header !== undefined ||
      line.bytes.subarray(0, line.length).some(isSeparator) ||
      this.table instanceof CsvTable ||
      isTitle(textIn(line)) ||
      isComment(textIn(line))
    );
  }

  refuseLong(line: Line): never {
    const isRecord = this.table instanceof ParTable && !this.headerRow;
    const fault = (isRecord && this.tryRecord(line)) || endlessLine(line);
    throw this.hasRecords || !isRecord ? fault : withFormat(fault, textIn(line));
  }

  end(): Fresh<LineList> {
    if (!this.hasRecords && this.faultOfProse) throw this.faultOfProse;
    const list = this.columns.join();
    return this.header ? { ...list, extra: list.extra ?? {} } : list;
  }

  private holdsNoData(text: string): boolean {
    return isEmptyRow(text) || (isComment(text) && !this.table.claims?.(text));
  }

  private tryRecord(line: Line): Fault | undefined {
    try {
      this.table.read(line);
    } catch (error) {
      if (isFault(error)) return error;
      throw error;
    }
    this.columns.endRow();
    this.hasRecords = true;
    return undefined;
  }

  /** Takes each line up to the first record. */
  private readOpening(line: Line): void {
    const text = textIn(line);
    if (this.takeHeaderRow(text, line) || this.holdsNoData(text)) return;
    const { headerRow } = this;
    // A row of names may also be the title of fixed-width records.
    const isRow = headerRow && text.includes(headerRow.delimiter) && !START_OF_RECORD.test(text);
    if (isRow && isUnitsRow(text)) return this.addTitle(text, undefined);
    if (isRow) this.table = new CsvTable(headerRow, this.columns);
    const fault = this.tryRecord(line);
    if (!fault) return;
    if (isRow) throw fault;
    if (isOtherFormat(text)) throw withFormat(fault, text);
    if (!isTitle(text))
      throw this.header
        ? withAdvice(fault, "The header may be another table's")
        : withFormat(fault, text);
    this.faultOfProse ??= withAdvice(withFormat(fault, text), 'No record follows');
    this.addTitle(text, this.faultOfProse);
  }

  private takeHeaderRow(text: string, line: Line): boolean {
    const headerRow = this.header ? undefined : headerRowOf(text, line.number);
    if (!headerRow || isOtherFormat(text)) return false;
    const fault = faultOfHeaderRow(headerRow);
    // A comment that mentions some of the names, or all of them after a header row, is no header.
    if (COMMENT_MARK.test(text) && (fault ?? this.headerRow)) return false;
    this.headerRow = headerRow;
    this.faultOfProse = fault;
    if (!this.titles.includes(text)) this.addTitle(text, fault);
    return true;
  }

  private addTitle(text: string, fault: Fault | undefined): void {
    if (this.titles.length < MOST_TITLES) this.titles.push(text);
    else if (fault) throw fault;
  }
}
