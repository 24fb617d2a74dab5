// The grid of wavenumbers: what the user gives, and else what covers and resolves the lines.
import type { Request } from './request';
import { roundStep } from './round-step';

export interface Grid {
  points: Float64Array;
  /** Each point is the double nearest to a number of so many decimals, if there is such a number. */
  decimals: number | undefined;
}

/** The lines as they are in the gas, in cm⁻¹. */
export interface Outline {
  center: Float64Array;
  halfWidth: Float64Array;
}

export interface Grids {
  /** Where the results are given. */
  shown: Grid;
  /** Where the lines are summed: the same points, unless an instrument needs finer and more. */
  summed: Float64Array;
}

type Range = [number, number];

/** So many take about 2 GB. */
const MOST_VALUES = 5e7;
/** The highest point of a Lorentzian is then within 1% of its peak. */
const STEPS_PER_HALF_WIDTH = 5;
const FEWEST_DEFAULT_STEPS = 1000;
/** In half widths. A Lorentzian has 99% of its area within that. */
const MARGIN = 64;
/** A wing is as smooth as a line whose half width is this share of the distance. */
const WING_SMOOTHNESS = 0.1;
/** In full widths. A Gaussian has fallen to 2⁻³⁶ there. */
const INSTRUMENT_REACH = 3;
/** On a grid this much finer than resolves its result, a convolution errs by about 1e-7. */
const REFINEMENT = 4;
/** Every decimal number of so many digits has a double of its own. */
const EXACT_DIGITS = 15;
/** Beyond this, a power of ten is no double. */
const MOST_DECIMALS = 22;

function coveringRange(outlines: Outline[], reach: number): Range {
  let [from, to] = [Infinity, 0];
  for (const { center, halfWidth } of outlines) {
    for (let k = 0; k < center.length; k++) {
      from = Math.min(from, center[k] - MARGIN * halfWidth[k]);
      to = Math.max(to, center[k] + MARGIN * halfWidth[k]);
    }
  }
  return [Math.max(0, from - reach), to + reach];
}

/** The half width of the narrowest feature in a range. */
function narrowest(outlines: Outline[], [from, to]: Range): number {
  let least = Infinity;
  for (const { center, halfWidth } of outlines) {
    for (let k = 0; k < center.length; k++) {
      const distance = Math.max(from - center[k], center[k] - to);
      least = Math.min(least, Math.max(halfWidth[k], WING_SMOOTHNESS * distance));
    }
  }
  return least;
}

function decimalsOf(value: number): number {
  const [mantissa, exponent] = value.toExponential().split('e');
  return Math.max(0, (mantissa.split('.')[1]?.length ?? 0) - Number(exponent));
}

const short = (value: number): number => Number(value.toPrecision(EXACT_DIGITS));

/** The points from `from` that do not pass `to`. */
function countPoints([from, to]: Range, step: number, most: number, advice: string): number {
  const rounding = 4 * Number.EPSILON * to;
  const count = Math.floor((to - from + rounding) / step) + 1;
  const grid = `${short(from)}:${short(to)} in steps of ${step} cm-1`;
  if (step === 0) throw new Error(`No step resolves a line without width: ${advice}`);
  if (!(count <= most)) {
    const [asked, limit] = [count, most].map((each) => each.toExponential(1).replace('+', ''));
    throw new Error(`${grid} is ${asked} points, and the limit is ${limit}: ${advice}`);
  }
  if (step <= 2 * rounding) throw new Error(`${grid} is too fine for double precision`);
  return count;
}

function evenGrid(from: number, step: number, count: number): Grid {
  const decimals = Math.max(decimalsOf(from), decimalsOf(step));
  const scale = Number(`1e${decimals}`);
  const isExact = decimals <= MOST_DECIMALS && (from + count * step) * scale < 10 ** EXACT_DIGITS;
  const [first, stride, divisor] = isExact
    ? [Math.round(from * scale), Math.round(step * scale), scale]
    : [from, step, 1];
  const points = new Float64Array(count);
  for (let i = 0; i < count; i++) points[i] = (first + i * stride) / divisor;
  return { points, decimals: isExact ? decimals : undefined };
}

/** Refuses a grid that is too large before it makes any. The columns, an outline each, share the limit. */
export function chooseGrids(outlines: Outline[], request: Request): Grids {
  const { resolution = 0 } = request;
  const most = Math.floor(MOST_VALUES / outlines.length);
  const reach = INSTRUMENT_REACH * resolution;
  let [from, to] = request.range ?? coveringRange(outlines, reach);
  if (!(to < Infinity)) throw new Error('The lines are too wide for a range to be chosen');
  const width = narrowest(outlines, [from - reach, to + reach]);
  const resolving = Math.max(width, resolution / 2) / STEPS_PER_HALF_WIDTH;
  const step =
    request.step ?? roundStep(Math.min(resolving, (to - from) / FEWEST_DEFAULT_STEPS), 'down');
  if (!request.range && step > 0)
    [from, to] = [short(Math.floor(from / step) * step), short(Math.ceil(to / step) * step)];

  const count = countPoints([from, to], step, most, 'give a narrower --range or a larger --step');
  if (resolution === 0) {
    const shown = evenGrid(from, step, count);
    return { shown, summed: shown.points };
  }

  const both = Math.min(width, resolution / 2) / STEPS_PER_HALF_WIDTH;
  const fine = roundStep(Math.min(both, resolving / REFINEMENT), 'down');
  const padded: Range = [from - reach, to + reach];
  const advice = '--resolution needs that step, so give a narrower --range';
  const summed = new Float64Array(countPoints(padded, fine, most, advice) + 1);
  for (let i = 0; i < summed.length; i++) summed[i] = padded[0] + i * fine;
  return { shown: evenGrid(from, step, count), summed };
}
