// An instrument function, from the option `shape` to polynomial pieces.
// Offsets are in units of the FWHM, and the function's peak is about 1.
import { mismatch, outOfRange, wrongType } from '../../arguments/errors';
import { readNumber } from '../../arguments/options';
import {
  integralOf,
  interpolate,
  largestOn,
  MOST_TERMS,
  type Piece,
  type RealFunction,
  valueOf,
} from './piece';
import { Piecewise } from './piecewise';

export interface Instrument {
  /** Its area is positive. */
  response: Piecewise;
  hasNegativeLobes: boolean;
}

/** How far out a function is read. */
const REACH = 50;
/** It is first sampled on panels this wide. A power of two puts their ends at ±1/2 and ±1. */
const PANEL = 1 / 4;
/**
 * The error of a piece. Joining pieces, and then the sum, each allow four times that of the step
 * before. Over twice the reach, all of it comes to under 1e-9.
 */
const FIT_TOLERANCE = 2e-13;
const JOIN_TOLERANCE = 4 * FIT_TOLERANCE;
export const SUM_TOLERANCE = 4 * JOIN_TOLERANCE;
/** A jump takes about 40 halvings, and a corner 20. Noise takes any number. */
const MOST_HALVINGS = { inAll: 2 ** 16, inPanel: 2 ** 13 };
/** Lobes that cancel to less than this share of their area would magnify the error too much. */
const LEAST_NET_AREA = 1e-3;

const NAMED_SHAPES = new Map<unknown, RealFunction>([
  ['gaussian', (offset) => 2 ** (-4 * offset * offset)],
  ['triangular', (offset) => Math.max(1 - Math.abs(offset), 0)],
]);
const named = new Map<unknown, Instrument>();

/** Halves each panel until polynomials follow the function. */
function follow(f: RealFunction, panels: number[]): Piece[] {
  const pieces: Piece[] = [];
  let [inAll, inPanel] = [0, 0];
  function cover(low: number, high: number): void {
    const errorOf = (piece: Piece): number => largestOn((x) => valueOf(piece, x) - f(x), low, high);
    const curve = interpolate(f, low, high, MOST_TERMS, FIT_TOLERANCE / 4);
    const error = errorOf(curve);
    if (error <= FIT_TOLERANCE) return void pieces.push(curve);
    // A jump or a corner is left in a sliver, whose error has no area to speak of.
    const line = interpolate(f, low, high, 2, 0);
    if (Math.max(error, errorOf(line)) * (high - low) <= FIT_TOLERANCE)
      return void pieces.push(line);
    if (++inAll > MOST_HALVINGS.inAll || ++inPanel > MOST_HALVINGS.inPanel) {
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
    cover(low, low + PANEL);
  }
  return pieces;
}

function instrumentOf(shape: RealFunction): Instrument {
  const panels = Array.from({ length: (2 * REACH) / PANEL }, (_, k) => k * PANEL - REACH);
  // Well inside the panels, since a formula that is 0/0 at a round number is noise beside it.
  const peak = Math.max(
    ...panels.map((low) => largestOn(shape, low + PANEL / 100, low + 0.98 * PANEL)),
  );
  const noArea = (received: string): RangeError =>
    mismatch('shape', `a function with an area within ${REACH} times fwhm of 0`, received);
  if (peak === 0) throw noArea('one that is 0 wherever it was read');

  const counts = panels.map((low) => largestOn(shape, low, low + PANEL) / peak > Number.EPSILON);
  let [least, greatest] = [0, 0];
  const pieces = follow(
    (offset) => {
      const value = shape(offset) / peak;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      return value;
    },
    panels.slice(counts.indexOf(true), counts.lastIndexOf(true) + 1),
  );
  const areas = pieces.map((piece) => integralOf(piece, piece.low, piece.high, 1, 1));
  const net = areas.reduce((total, area) => total + area, 0);
  const gross = areas.reduce((total, area) => total + Math.abs(area), 0);
  if (!(Math.abs(net) > LEAST_NET_AREA * gross)) throw noArea('one whose lobes cancel');
  if (net < 0) for (const piece of pieces) piece.powers = piece.powers.map((power) => -power);
  return {
    response: new Piecewise(pieces).joined(JOIN_TOLERANCE),
    hasNegativeLobes: least < 0 && greatest > 0,
  };
}

export function readShape(shape: unknown, fwhm: number): Instrument {
  if (typeof shape === 'function') {
    return instrumentOf((widths) => {
      const offset = widths * fwhm;
      const value = (shape as (offset: number) => unknown)(offset);
      return Number.isFinite(value)
        ? (value as number)
        : readNumber(value, `shape(${offset})`, 'finite', Number.isFinite);
    });
  }
  const f = NAMED_SHAPES.get(shape);
  if (f === undefined) {
    const refuse = typeof shape === 'string' ? outOfRange : wrongType;
    throw refuse('shape', `'gaussian', 'triangular' or a function of the offset`, shape);
  }
  const instrument = named.get(shape) ?? instrumentOf(f);
  named.set(shape, instrument);
  return instrument;
}
