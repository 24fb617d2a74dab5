// Every error for a file's contents is worded here: the line, the field, and what is wrong.
import { withCode } from '../../arguments/errors';
import { textOf } from './ascii';
import type { Field } from './layout';
import type { Line } from './lines';

/** How lines that are no record at all look, and what to do about them. The first match counts. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^.\x8b/, 'gzip data: decompress it first'],
  [/^PK[^ -~]{2}/, 'a zip archive: extract the .par file first'],
  [/^BZh\d/, 'bzip2 data: decompress it first'],
  [/^\xfd7zXZ/, 'xz data: decompress it first'],
  [/^\s*</, 'HTML or XML, such as the error page of a failed download'],
  [/^\s*[[{]/, 'JSON: a .par file is needed'],
  [/^[^]{0,66}\0/, 'binary data, or text that was decoded wrongly: pass the bytes of a .par file'],
  [/^[^]{0,66}[,;\t][^]*[,;\t]/, 'CSV or another delimited table: a .par file is needed'],
  [/^[ -~]*\.(par|data|txt)$/i, "a file's name: pass its contents"],
];

function quote(text: string): string {
  const escape = (character: string): string =>
    `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return `"${text.replace(/[^ -~]/g, escape)}"`;
}

function fault(line: Line, field: Field, problem: string): SyntaxError {
  const { name, start, end } = field;
  const columns = end - start === 1 ? `column ${end}` : `columns ${start + 1}-${end}`;
  const text = textOf(line.bytes, 0, line.length);
  const format = line.isFirst ? OTHER_FORMATS.find(([look]) => look.test(text)) : undefined;
  const advice = format ? `. This looks like ${format[1]}` : '';
  const message = `HITRAN line ${line.number}, field ${name} (${columns}): ${problem}${advice}`;
  const error = withCode(
    new SyntaxError(message),
    format ? 'ERR_HITRAN_FORMAT' : 'ERR_HITRAN_RECORD',
  );
  return Object.assign(error, { line: line.number, field: name });
}

export function badField(line: Line, field: Field, expected: string): SyntaxError {
  if (line.length < field.end)
    return fault(line, field, `the record is cut short after column ${line.length}`);
  const text = textOf(line.bytes, field.start, field.end);
  const found = /^ +$/.test(text) ? 'it is blank' : `found ${quote(text)}`;
  return fault(line, field, `expected ${expected}, but ${found}`);
}

export function badCharacter(line: Line, field: Field, at: number): SyntaxError {
  const found = quote(textOf(line.bytes, at, at + 1));
  return fault(line, field, `expected printable ASCII, but found ${found} in column ${at + 1}`);
}

export function joinedRecords(line: Line, field: Field): SyntaxError {
  return fault(line, field, 'found a second record, so a line break is missing');
}

export function overlongLine(line: Line, field: Field): SyntaxError {
  return fault(line, field, `the line goes on past column ${field.end}, where a record ends`);
}
