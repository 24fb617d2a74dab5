// Numbers as programs and spreadsheets write them in a cell: `1e-5`, `2.700-164`, `2.100,5`.
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** The last mark is the decimal one. Fortran leaves out the letter of a three-digit exponent. */
const PARTS = /^([+-]?)(.*?)(?:([.,])(\d*))?(?:[de]([+-]?\d+)|([+-]\d{3}))?$/i;
/** Thousands, set apart by a mark, an apostrophe, a blank or a no-break space. */
const GROUPED = /^[1-9]\d{0,2}([.,' ]|\xc2?\xa0)\d{3}(?:\1\d{3})*$/;
/** `2,100` or `2.100`, whose mark could be either a decimal one or one of thousands. */
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** The typographic minus of Nordic spreadsheets: in UTF-8, and as the decoder narrows it. */
const MINUS_SIGNS = /\xe2\x88\x92|\x96/g;
/** Far more than the 17 digits of a double, and it bounds the work of `PARTS`. */
const LONGEST_NUMBER = 400;

/** The same number as `Number` reads it. */
function toPlain(text: string): string {
  const parts: (string | undefined)[] | null =
    text.length <= LONGEST_NUMBER ? PARTS.exec(text.replace(MINUS_SIGNS, '-')) : null;
  if (!parts) return 'NaN';
  const [, sign, whole = '', mark, fraction = '', exponent, bareExponent] = parts;
  const isWhole = /^\d*$/.test(whole) || (mark && !whole.includes(mark) && GROUPED.test(whole));
  if (!isWhole || whole + fraction === '' || (bareExponent && !mark)) return 'NaN';
  return `${sign}${whole.replace(/\D/g, '')}.${fraction}e${exponent ?? bareExponent ?? 0}`;
}

/** The double nearest to the text. NaN if it is no number, overflows or rounds to 0. */
export function parseCellNumber(text: string): number {
  const plain = PLAIN.test(text) ? text : toPlain(text);
  const value = Number(plain);
  const underflows = value === 0 && /^[^e]*[1-9]/i.test(plain);
  return Number.isFinite(value) && !underflows ? value : NaN;
}

/** Watches the numbers of one file. A doubtful mark is decimal only if the file has no other. */
export class DecimalMarks {
  private hasPoint = false;
  private hasComma = false;
  private doubtful: string | undefined;

  /** Takes the next number, and returns one so far that can be read in two ways, if any. */
  add(number: string): string | undefined {
    if (this.doubtful === undefined && DOUBTFUL.test(number)) this.doubtful = number;
    // Some tools leave a number with an exponent alone when they change the mark of the others.
    if (!this.hasPoint) this.hasPoint = /\.\d*$/.test(number);
    if (!this.hasComma) this.hasComma = number.includes(',') && /,\d*$/.test(number);
    return this.hasPoint && this.hasComma ? this.doubtful : undefined;
  }
}
