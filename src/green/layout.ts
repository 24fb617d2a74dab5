// Writes a plan as the flat list of doubles that the kernels read.
import type { Frame, Vector } from '../fallback/green/periodic';
import type { Rate } from '../fallback/green/waves';
import { combination, type DoubleDouble } from '../math/two-words';
import type { Complex } from '../types';
import { pointsWithin, sourceGrid } from './enumerate';
import { cis, combine, type Geometry } from './geometry';

/** The doubles in a row of each kind. */
export const [SOURCE_SIZE, ORDER_SIZE] = [6, 20];

export interface OrderRow {
  /** Its phase is 2π((m + fractionU)·u + (n + fractionV)·v). */
  m: number;
  n: number;
  fractionU: number;
  fractionV: number;
  wave: Vector;
  weight: Complex;
  rate: Rate;
}

/** Long work that yields where a caller may give the event loop a turn. */
export type Pauses<Result = void> = Generator<undefined, Result>;

const ROWS_PER_PAUSE = 1024;

export class Writer {
  private buffer = new Float64Array(1024);
  private length = 0;

  constructor({ a1, a2, b1, b2, bloch1, bloch2, rate, cylindrical }: Frame) {
    for (const { x, y } of [a1, a2, b1, b2]) this.twoWords(x, y);
    this.twoWords(bloch1, bloch2);
    this.rate(rate);
    this.numbers(Number(cylindrical));
  }

  /** Makes room for this many more doubles. */
  reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const grown = new Float64Array(
      Math.ceil(Math.max(1.5 * this.buffer.length, this.length + count)),
    );
    grown.set(this.buffer);
    this.buffer = grown;
  }

  numbers(...values: number[]): void {
    this.reserve(values.length);
    for (const value of values) this.buffer[this.length++] = value;
  }

  twoWords(a: DoubleDouble, b: DoubleDouble): void {
    this.numbers(a.hi, a.lo, b.hi, b.lo);
  }

  complex({ re, im }: Complex): void {
    this.numbers(re, im);
  }

  rate({ decay, turns, value, logarithm, amplitude }: Rate): void {
    this.twoWords(decay, turns);
    for (const each of [value, logarithm, amplitude]) this.complex(each);
  }

  polynomial(coefficients: Complex[]): void {
    this.numbers(coefficients.length);
    for (const coefficient of coefficients) this.complex(coefficient);
  }

  order({ m, n, fractionU, fractionV, wave, weight, rate }: OrderRow): void {
    this.numbers(4 * m, 4 * n, 4 * fractionU, 4 * fractionV, wave.x.hi, wave.y.hi);
    this.complex(weight);
    this.rate(rate);
  }

  /** A list, with its length in front. */
  *list<Row>(rows: Iterable<Row>, write: (row: Row) => void): Pauses {
    const at = this.length;
    let count = 0;
    this.numbers(0);
    for (const row of rows) {
      write(row);
      if (++count % ROWS_PER_PAUSE === 0) yield;
    }
    this.buffer[at] = count;
  }

  /** The sources within the radius, each with its Bloch phase times what `weigh` makes of it. */
  sources(
    geometry: Geometry,
    radius: number,
    weigh: (phase: Complex, distance: number) => Complex = (phase) => phase,
  ): Pauses {
    const { a1, a2, bloch1, bloch2 } = geometry;
    return this.list(pointsWithin(sourceGrid(geometry), radius), ([m, n]) => {
      const { x, y } = combine(m, a1, n, a2);
      this.twoWords(x, y);
      this.complex(weigh(cis(combination(m, bloch1, n, bloch2)), Math.sqrt(x.hi ** 2 + y.hi ** 2)));
    });
  }

  finish(): Float64Array {
    return this.buffer.subarray(0, this.length);
  }
}
