// Numbers as programs and spreadsheets write them in a cell: `1e-5`, `2.700-164`, `2.100,5`.
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** The last mark is the decimal one. Fortran leaves out the letter of a three-digit exponent. */
const PARTS = /^([+-]?)(.*?)(?:([.,])(\d*))?(?:[de]([+-]?\d+)|([+-]\d{3}))?$/i;
/** Thousands, set apart by a mark, an apostrophe, a blank or a no-break space. */
const GROUPED = /^[1-9]\d{0,2}([.,' ]|\xc2?\xa0)\d{3}(?:\1\d{3})*$/;
/** The typographic minus of Nordic spreadsheets: in UTF-8, and as the decoder narrows it. */
const MINUS_SIGNS = /\xe2\x88\x92|\x96/g;
/** Far more than the 17 digits of a double, and it bounds the work of `PARTS`. */
const LONGEST_NUMBER = 400;

/** Reads the numbers of one file. They share a decimal mark, since `2,100` alone could be either. */
export class CellNumbers {
  /** The decimal mark of the first number that had one. */
  mark: string | undefined;

  /** The double nearest to the text. NaN if it is no number, overflows or rounds to 0. */
  parse(text: string): number {
    const plain = this.mark === '.' && PLAIN.test(text) ? text : this.toPlain(text);
    const value = Number(plain);
    const underflows = value === 0 && /^[^e]*[1-9]/i.test(plain);
    return Number.isFinite(value) && !underflows ? value : NaN;
  }

  private toPlain(text: string): string {
    const parts: (string | undefined)[] | null =
      text.length <= LONGEST_NUMBER ? PARTS.exec(text.replace(MINUS_SIGNS, '-')) : null;
    if (!parts) return 'NaN';
    const [, sign, whole = '', mark, fraction = '', exponent, bareExponent] = parts;
    const isWhole = /^\d*$/.test(whole) || (mark && !whole.includes(mark) && GROUPED.test(whole));
    if (!isWhole || whole + fraction === '' || (bareExponent && !mark)) return 'NaN';
    const power = exponent ?? bareExponent;
    // Before an exponent a mark is never one of thousands, and some tools leave such numbers alone.
    if (mark && !power && mark !== (this.mark ??= mark)) return 'NaN';
    return `${sign}${whole.replace(/\D/g, '')}.${fraction}e${power ?? 0}`;
  }
}
