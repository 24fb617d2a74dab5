// Approximates the instrument line shape, the option `shape`, by a piecewise polynomial. Offsets
// are in units of the FWHM, and the shape is scaled to a peak of about 1.
import { mismatch } from '../../arguments/errors';
import { readChoice, readNumber } from '../../arguments/options';
import {
  integralOf,
  interpolate,
  maxMagnitudeOn,
  MAX_TERMS,
  type Piece,
  type RealFunction,
  valueOf,
} from './piece';
import { Piecewise } from './piecewise';

export interface Instrument {
  /** The line shape, with its sign chosen so that its area is positive. */
  response: Piecewise;
  hasNegativeLobes: boolean;
}

/** The largest offset at which the shape is sampled, in units of the FWHM. */
const MAX_OFFSET = 50;
/** The width of the initial panels. A power of two puts panel ends at ±1/2 and ±1. */
const PANEL_WIDTH = 1 / 4;
/**
 * The absolute error allowed in one piece. Merging pieces, and then the tree summation, each allow
 * four times the error of the previous step. Integrated over ±MAX_OFFSET, the total is below 1e-9.
 */
const FIT_TOLERANCE = 2e-13;
const JOIN_TOLERANCE = 4 * FIT_TOLERANCE;
export const SUM_TOLERANCE = 4 * JOIN_TOLERANCE;
/** Limits that reject a noisy shape. A jump needs about 40 bisections, and a kink about 20. */
const MAX_BISECTIONS = { overall: 2 ** 16, inPanel: 2 ** 13 };
/**
 * The minimum of |∫f|/∫|f|. Stronger cancellation between lobes would amplify the error too much.
 */
const MIN_NET_AREA = 1e-3;

/** Solves sin(x)/x = 1/2 by iterating x = 2 sin x, which gains a digit in five steps. */
function halfMaximumOfSinc(): number {
  let x = 2;
  for (let step = 0; step < 100; step++) x = 2 * Math.sin(x);
  return x;
}

const SINC_FREQUENCY = 2 * halfMaximumOfSinc();

const SHAPE_NAMES = ['gaussian', 'triangular', 'box', 'sinc'] as const;
type ShapeName = (typeof SHAPE_NAMES)[number];

const NAMED_SHAPES: Record<ShapeName, RealFunction> = {
  gaussian: (offset) => 2 ** (-4 * offset * offset),
  triangular: (offset) => Math.max(1 - Math.abs(offset), 0),
  box: (offset) => Number(Math.abs(offset) <= 1 / 2),
  sinc: (offset) => Math.sin(SINC_FREQUENCY * offset) / (SINC_FREQUENCY * offset),
};
const named: Partial<Record<ShapeName, Instrument>> = {};

/** Bisects each panel until a polynomial fits `f` on every part. */
function fitAdaptively(f: RealFunction, panels: number[]): Piece[] {
  const pieces: Piece[] = [];
  let [overall, inPanel] = [0, 0];
  function cover(low: number, high: number): void {
    const errorOf = (piece: Piece): number =>
      maxMagnitudeOn((x) => valueOf(piece, x) - f(x), low, high);
    const curve = interpolate(f, low, high, MAX_TERMS, FIT_TOLERANCE / 4);
    const error = errorOf(curve);
    if (error <= FIT_TOLERANCE) return void pieces.push(curve);
    // A jump or a kink ends up in an interval so short that the integrated error is negligible.
    const line = interpolate(f, low, high, 2, 0);
    if (Math.max(error, errorOf(line)) * (high - low) <= FIT_TOLERANCE)
      return void pieces.push(line);
    if (++overall > MAX_BISECTIONS.overall || ++inPanel > MAX_BISECTIONS.inPanel) {
      throw mismatch(
        'shape',
        'smooth to double precision, but for at most about a thousand jumps and corners',
        `a function that is rougher at ${low.toPrecision(3)} times fwhm`,
      );
    }
    cover(low, (low + high) / 2);
    cover((low + high) / 2, high);
  }
  for (const low of panels) {
    inPanel = 0;
    cover(low, low + PANEL_WIDTH);
  }
  return pieces;
}

function instrumentOf(shape: RealFunction): Instrument {
  const panels = Array.from(
    { length: (2 * MAX_OFFSET) / PANEL_WIDTH },
    (_, k) => k * PANEL_WIDTH - MAX_OFFSET,
  );
  // Sample well inside the panels: a formula that is 0/0 at a round number is noisy near it.
  const peak = Math.max(
    ...panels.map((low) =>
      maxMagnitudeOn(shape, low + PANEL_WIDTH / 100, low + 0.98 * PANEL_WIDTH),
    ),
  );
  const noArea = (received: string): RangeError =>
    mismatch('shape', `a function with an area within ${MAX_OFFSET} times fwhm of 0`, received);
  if (peak === 0) throw noArea('one that is 0 wherever it was read');

  const isSignificant = panels.map(
    (low) => maxMagnitudeOn(shape, low, low + PANEL_WIDTH) / peak > Number.EPSILON,
  );
  let [minimum, maximum] = [0, 0];
  const pieces = fitAdaptively(
    (offset) => {
      const value = shape(offset) / peak;
      minimum = Math.min(minimum, value);
      maximum = Math.max(maximum, value);
      return value;
    },
    panels.slice(isSignificant.indexOf(true), isSignificant.lastIndexOf(true) + 1),
  );
  const areas = pieces.map((piece) => integralOf(piece, piece.low, piece.high, 1, 1));
  const net = areas.reduce((total, area) => total + area, 0);
  const gross = areas.reduce((total, area) => total + Math.abs(area), 0);
  if (!(Math.abs(net) > MIN_NET_AREA * gross)) throw noArea('one whose lobes cancel');
  if (net < 0)
    for (const piece of pieces)
      piece.coefficients = piece.coefficients.map((coefficient) => -coefficient);
  return {
    response: new Piecewise(pieces).joined(JOIN_TOLERANCE),
    hasNegativeLobes: minimum < 0 && maximum > 0,
  };
}

export function readShape(shape: unknown, fwhm: number, name = 'shape'): Instrument {
  if (typeof shape === 'function') {
    return instrumentOf((widths) => {
      const offset = widths * fwhm;
      const value = (shape as (offset: number) => unknown)(offset);
      return Number.isFinite(value)
        ? (value as number)
        : readNumber(value, `${name}(${offset})`, 'finite', Number.isFinite);
    });
  }
  const expected = `'${SHAPE_NAMES.join("', '")}' or a function of the offset`;
  const choice = readChoice(shape, name, SHAPE_NAMES, expected);
  return (named[choice] ??= instrumentOf(NAMED_SHAPES[choice]));
}
