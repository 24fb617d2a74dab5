// Tells comments and titles from records, damaged ones included. In doubt, a line is a record.
import { isDigit, SPACE } from './ascii';
import type { Line } from './lines';

/** Each part of a record has its own look, so no single flaw hides them all. */
const PARTS_OF_RECORD = [
  // The molecule, the isotopologue and the wavenumber.
  /^( *\d?|.)\d[\dA-Z][ \d]{5}\.\d/,
  // The wavenumber and the intensity.
  /\.\d{6}[ \d]\d\.\d{3}[DE+-]/i,
  // Numbers that touch, as the widths do, and the energy, the exponent and the shift.
  /E[+-]\d\d\.\d{3}|\.\d{4}[\d-]\.\d\d|\.\d\d[-0]\.\d{6}/i,
  // The uncertainties, the references and a weight.
  /\d{6}([ \d]\d){6}.[ \d]{5}\./,
  // HAPI's extra parameters.
  /^#[,;|].*[\d#]|,#,|ElecStateLabel=|;(v\d?|J|K[ac]?)=|ty=[-+ef]($|[,;])/,
];
/** A row has nine numbers or more. This leaves room for two to be spoilt. */
const FEWEST_NUMBERS_IN_ROW = 7;

function resemblesRow(text: string): boolean {
  const numbers = text.split(/[\s,;|"]+/).filter((word) => /^[+-]?\.?\d[\d.DE+-]*$/i.test(word));
  const fractions = text.match(/\d[.,]\d\d|\dE[+-]\d/gi) ?? [];
  return numbers.length >= FEWEST_NUMBERS_IN_ROW && fractions.length >= 2;
}

function resemblesRecord(text: string): boolean {
  return PARTS_OF_RECORD.some((part) => part.test(text)) || resemblesRow(text);
}

/** A spreadsheet quotes a comment that has a comma. */
export const COMMENT_MARK = /^[ \t]*"?([#!%]+|\/\/+)/;

/** A test that costs a record little. It is false for every comment and every empty row. */
export function startsWithDigit({ bytes, length }: Line): boolean {
  let at = 0;
  while (at < length - 1 && bytes[at] === SPACE) at++;
  return isDigit(bytes[at]);
}

/** A mark may stand before a record, to leave it out, but not in place of one of its characters. */
export function isComment(text: string): boolean {
  const mark = COMMENT_MARK.exec(text);
  if (!mark) return false;
  const rest = text.slice(mark[0].length);
  return /^( |\d\d[\dA-Z][ \d]{5}\.\d)/.test(rest) || !resemblesRecord(text);
}

/** What a spreadsheet writes for an empty row. */
export function isEmptyRow(text: string): boolean {
  return /^([\s,;|]|"")*$/.test(text);
}

/** A row of units under a header row names the wavenumber's and has no fraction, or has dashes for none. */
export function isUnitsRow(text: string): boolean {
  if (/^[\s,;|"]*(-[\s,;|"]+)+-?$/.test(text)) return text.indexOf('-') < text.lastIndexOf('-');
  return /cm\W{0,3}1|\/ ?cm/.test(text) && !/\d[.,]\d\d|\dE[+-]/i.test(text) && isTitle(text);
}

/** Two letters, a word of another script, or a formula such as O2. A record's letters stand alone. */
const WORD = /[A-Za-z]{2}|[\x80-\xff]{3}|^"?(\d\d)?[CHNO](\d|\d\d[CHNO])/;
const RULE = /^[ ,;\t]*[-=*_~+]{3}[-=*_~+|\s,;]*$/;
const CONTROL_CHARACTER = /[^\t\f -~\x80-\xff]/;

export function isTitle(text: string): boolean {
  if (CONTROL_CHARACTER.test(text)) return false;
  return RULE.test(text) || (WORD.test(text) && !resemblesRecord(text));
}
