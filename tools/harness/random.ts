/** A seeded source of the distributions that sample points are drawn from. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  /** A Weyl sequence through the finalizer of MurmurHash3. */
  private word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  }

  /** Every bit of the mantissa is random, even near zero. */
  uniform(low: number, high: number): number {
    return low + (high - low) * ((this.word() + this.word() / 2 ** 32) / 2 ** 32);
  }

  /** Uniform in the logarithm, between two powers of ten. */
  decades(low: number, high: number): number {
    return 10 ** this.uniform(low, high);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.word() % choices.length];
  }

  signed(value: number): number {
    return this.pick([value, -value]);
  }

  /** The value itself, or a number from one unit in the last place to a thousandth away. */
  beside(value: number): number {
    return value * (1 + this.signed(this.decades(-17, -3)));
  }

  array(count: number, low: number, high: number): Float64Array {
    return Float64Array.from({ length: count }, () => this.uniform(low, high));
  }
}
