// A set of short rows of numbers, each with the number of its arrival.

const FIRST_CAPACITY = 64;
/** The odd number nearest to 2³² over the golden ratio, which spreads a hash well. */
const SPREAD = Math.round(2 ** 31 * (Math.sqrt(5) - 1));

/** Millions of rows take a fraction of the time and memory that strings in a `Map` would. */
export class RowSet {
  size = 0;
  private values: Float64Array;
  private words: Int32Array;
  /** One more than the number of a row, at its hash or after it. */
  private slots = new Uint32Array(2 * FIRST_CAPACITY);
  /** No file can be made to collide. The numbers of the rows do not depend on it. */
  private readonly seed = Math.floor(2 ** 32 * Math.random());

  constructor(private readonly width: number) {
    this.values = new Float64Array(width * FIRST_CAPACITY);
    this.words = new Int32Array(this.values.buffer);
  }

  /** The row's number, which is the last if it is new. A short row is filled with −1, and −0 is 0. */
  add(row: readonly number[]): number {
    const slot = this.slotFor(row);
    if (this.slots[slot] === 0) this.slots[slot] = ++this.size;
    return this.slots[slot] - 1;
  }

  addIfNew(row: readonly number[]): boolean {
    const before = this.size;
    return this.add(row) === before;
  }

  find(row: readonly number[]): number | undefined {
    const slot = this.slotFor(row);
    return this.slots[slot] === 0 ? undefined : this.slots[slot] - 1;
  }

  rows(): Float64Array {
    return this.values.slice(0, this.width * this.size);
  }

  /** Writes the row after the last, where it stays if it is added. */
  private slotFor(row: readonly number[]): number {
    const { width, size } = this;
    if (width * size === this.values.length) this.grow();
    for (let k = 0; k < width; k++)
      this.values[width * size + k] = k < row.length ? row[k] + 0 : -1;
    return this.slotOf(size);
  }

  private slotOf(row: number): number {
    const { width, values, words, slots } = this;
    let hash = this.seed;
    for (let k = 2 * width * row; k < 2 * width * (row + 1); k++) {
      hash = Math.imul(hash ^ words[k], SPREAD);
      hash = Math.imul(hash ^ (hash >>> 15), SPREAD);
      hash ^= hash >>> 16;
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] === 0) return slot;
      let k = 0;
      while (k < width && values[width * row + k] === values[width * (slots[slot] - 1) + k]) k++;
      if (k === width) return slot;
    }
  }

  private grow(): void {
    const old = this.values;
    this.values = new Float64Array(2 * old.length);
    this.values.set(old);
    this.words = new Int32Array(this.values.buffer);
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let row = 0; row < this.size; row++) this.slots[this.slotOf(row)] = row + 1;
  }
}
