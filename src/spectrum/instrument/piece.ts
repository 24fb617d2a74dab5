// A polynomial that stands for a function on an interval.

export type RealFunction = (x: number) => number;

export interface Piece {
  low: number;
  high: number;
  /** Lowest first, in a variable that runs from −1 at `low` to 1 at `high`. */
  powers: number[];
}

export const MOST_TERMS = 16;

/** Where a fit is checked, from −1 to 1: at the ends, and between the points that it goes through. */
const PROBES = Array.from({ length: MOST_TERMS + 1 }, (_, k) =>
  Math.cos((Math.PI * k) / MOST_TERMS),
);

/**
 * The probes keep this far from an interval's ends and middle, which are round numbers. A formula
 * may be 0/0 there, as sin x/x is, and a jump at an end does no harm.
 */
const CLEARANCE = 2 ** -44;

/** What integrating twice multiplies each power by. */
const TWICE_INTEGRATED = Float64Array.from(
  { length: MOST_TERMS },
  (_, n) => 1 / ((n + 1) * (n + 2)),
);

function pointOf(low: number, high: number, place: number): number {
  return low + ((high - low) * (1 + place)) / 2;
}

function placeIn({ low, high }: Piece, x: number): number {
  return (2 * (x - low)) / (high - low) - 1;
}

export function polynomialAt(powers: ArrayLike<number>, x: number): number {
  let value = 0;
  for (let n = powers.length - 1; n >= 0; n--) value = value * x + powers[n];
  return value;
}

export function valueOf(piece: Piece, x: number): number {
  return polynomialAt(piece.powers, placeIn(piece, x));
}

/** The powers of a Chebyshev series, by Clenshaw's recurrence on polynomials. */
function powersOf(series: number[]): number[] {
  let current: number[] = [];
  let previous: number[] = [];
  for (let n = series.length - 1; n >= 0; n--) {
    const next = [series[n], ...current.map((power) => (n > 0 ? 2 : 1) * power)];
    previous.forEach((power, k) => (next[k] -= power));
    [previous, current] = [current, next];
  }
  return current;
}

/** The interpolant at Chebyshev's points, without last terms that sum to less than `negligible`. */
export function interpolate(
  f: RealFunction,
  low: number,
  high: number,
  terms: number,
  negligible: number,
): Piece {
  const series = new Array<number>(terms).fill(0);
  for (let k = 0; k < terms; k++) {
    const node = Math.cos((Math.PI * (k + 0.5)) / terms);
    const value = f(pointOf(low, high, node)) / terms;
    for (let n = 0, current = 1, previous = node; n < terms; n++) {
      series[n] += (n > 0 ? 2 : 1) * value * current;
      [previous, current] = [current, 2 * node * current - previous];
    }
  }
  let spare = negligible;
  while (series.length > 1 && (spare -= Math.abs(series[series.length - 1])) >= 0) series.pop();
  return { low, high, powers: powersOf(series) };
}

/** The largest size of a function among the probes of an interval. */
export function largestOn(f: RealFunction, low: number, high: number): number {
  const clearance = Math.min(CLEARANCE, (high - low) / 64);
  const [from, to] = [low + clearance, high - 3 * clearance];
  let largest = 0;
  for (const probe of PROBES) largest = Math.max(largest, Math.abs(f(pointOf(from, to, probe))));
  return largest;
}

/** The integral, from `from` to `to`, of the piece times the straight line from `start` to `end`. */
export function integralOf(
  piece: Piece,
  from: number,
  to: number,
  start: number,
  end: number,
): number {
  // The weights of the two ends are divided differences of the second antiderivative, at (a, a, b)
  // and (a, b, b). Horner's scheme gives them with no cancellation, however short the interval is.
  const { powers } = piece;
  const a = placeIn(piece, from);
  const b = placeIn(piece, to);
  let value = 0;
  let slope = 0;
  let startWeight = 0;
  let endWeight = 0;
  for (let n = powers.length - 1; n >= 0; n--) {
    value = value * a + powers[n] * TWICE_INTEGRATED[n];
    slope = slope * b + value;
    startWeight = startWeight * a + slope;
    endWeight = endWeight * b + slope;
  }
  return (to - from) * (start * startWeight + end * endWeight);
}
