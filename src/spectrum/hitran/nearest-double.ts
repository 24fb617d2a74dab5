// Correct rounding of a short decimal number. `Number` does the same from a string, but slowly.
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const HEAD_BITS = 26;
const TAIL_BITS = 80n;
/** Beyond this, the scale of a tail is no longer a double. */
const MOST_DECIMALS = 250;
/** 10^−n as a head of `HEAD_BITS` bits and a tail, at index n. Each is filled on its first use. */
const heads = new Float64Array(MOST_DECIMALS + 1);
const tails = new Float64Array(MOST_DECIMALS + 1);

function splitPower(decimals: number): void {
  const divisor = 10n ** BigInt(decimals);
  const scale = 1n << (BigInt(divisor.toString(2).length + HEAD_BITS - 1) + TAIL_BITS);
  const scaled = scale / divisor;
  const head = (scaled >> TAIL_BITS) << TAIL_BITS;
  heads[decimals] = Number(head) / Number(scale);
  tails[decimals] = Number(scaled - head) / Number(scale);
}

function throughString(digits: number, power: number): number {
  const value = Number(`${digits}e${power}`);
  return value > 0 && value < Infinity ? value : NaN;
}

/** The double nearest to digits · 10^power, for digits < 2⁵³. NaN if it overflows or rounds to 0. */
export function nearestDouble(digits: number, power: number): number {
  if (digits === 0) return 0;
  // Both operands are exact, so the result is rounded once.
  if (Math.abs(power) < EXACT_POWERS.length)
    return power < 0 ? digits / EXACT_POWERS[-power] : digits * EXACT_POWERS[power];
  if (power > 0 || power < -MOST_DECIMALS || digits >= 2 ** HEAD_BITS)
    return throughString(digits, power);

  // Most intensities come here. `head` is exact and `tail` is good to 2⁻⁵², so the true value lies
  // between the two sums, and rounds as they do if they agree.
  if (heads[-power] === 0) splitPower(-power);
  const head = digits * heads[-power];
  const tail = digits * tails[-power];
  const below = head + tail * (1 - 2 ** -48);
  return below === head + tail * (1 + 2 ** -48) ? below : throughString(digits, power);
}
