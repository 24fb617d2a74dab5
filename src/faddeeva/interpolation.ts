// Tables of cubics along x, for a call with a tolerance and a constant Im z or constant widths.
//
// The idea is that of Abrarov and Quine (2019), but the step follows the steepest place where the
// Gaussian shows, so that the tolerance holds at every x and down to y = 0.

import { tierFor } from '../arguments/options';
import { backend } from '../backend';
import type { Kernel, Source } from '../kernels';
import { INTERPOLATION } from '../kernels/units';
import { HEADER, interpolatedVoigt, interpolatedWofz } from '../fallback/spectrum/interpolation';
import { FULL_PRECISION } from '../math/tier';

/** The table ends at this Re z, where the series has become as cheap as a lookup. */
const END = 16;
/** A cubic cannot keep less with a table that stays in the cache. */
const SMALLEST_TOLERANCE = 1e-9;
/** A looser one would show as steps in the slope. */
const LARGEST_TOLERANCE = 1e-6;
/** Making a row costs as much as interpolation saves on about this many points. */
const POINTS_PER_ROW = 64;
const SAMPLES = 32;

/**
 * The rows that keep half the tolerance. Through the points 0, ¼, ¾ and 1 of a step h, a cubic is
 * off by at most h⁴|f⁗|/1536, and f⁗/f is at most 16x⁴ + 12 as far as the Gaussian shows.
 */
function rowsFor(y: number, tolerance: number): number {
  const squareOfReach = Math.min(END ** 2, 8 - Math.log(Math.min(1, y)));
  return Math.ceil(END * ((16 * squareOfReach ** 2 + 12) / (768 * tolerance)) ** 0.25);
}

function mostlyWithin(xs: ArrayLike<number>, end: number): boolean {
  let within = 0;
  for (let k = 0; k < SAMPLES; k++)
    within += Number(Math.abs(xs[Math.floor((k * xs.length) / SAMPLES)]) < end);
  return within >= SAMPLES / 4;
}

/** Three points to a row, and the end of the last. The first is beside 0, to give Im w/x. */
function samplePoints(rows: number, density: number): Float64Array {
  const points = new Float64Array(3 * rows + 1);
  for (let i = 0; i < points.length; i++)
    points[i] = (Math.floor(i / 3) + (i % 3 === 2 ? 0.75 : (i % 3) / 4)) / density;
  points[0] = 1e-9 / density;
  return points;
}

function fitCubics(parts: Float64Array[], rows: number): Float64Array {
  const table = new Float64Array(HEADER + 4 * parts.length * rows);
  for (let row = 0, at = HEADER; row < rows; row++) {
    for (const f of parts) {
      // The even and the odd part about the middle, at distances ½ and ¼.
      const outerEven = (f[3 * row + 3] + f[3 * row]) / 2;
      const innerEven = (f[3 * row + 2] + f[3 * row + 1]) / 2;
      const outerSlope = f[3 * row + 3] - f[3 * row];
      const innerSlope = 2 * (f[3 * row + 2] - f[3 * row + 1]);
      table[at++] = (4 * innerEven - outerEven) / 3;
      table[at++] = (4 * innerSlope - outerSlope) / 3;
      table[at++] = (16 * (outerEven - innerEven)) / 3;
      table[at++] = (16 * (outerSlope - innerSlope)) / 3;
    }
  }
  return table;
}

/** The table for z = x/unit + iy, if one pays. The sources after the first are constants. */
function tableFor(
  general: Kernel,
  sources: Source[],
  unit: number,
  y: number,
  tolerance: number,
): Float64Array | undefined {
  const [xs, ...constants] = sources;
  if (typeof xs === 'number' || !(y >= 0 && y < END && tolerance >= SMALLEST_TOLERANCE))
    return undefined;
  const rows = rowsFor(y, Math.min(tolerance, LARGEST_TOLERANCE));
  if (xs.length < POINTS_PER_ROW * rows || !mostlyWithin(xs, END * unit)) return undefined;
  const density = rows / (END * unit);
  const points = samplePoints(rows, density);
  const outputs = (general.fields.length > 0 ? general.fields : ['']).map(
    () => new Float64Array(points.length),
  );
  backend.run({
    kernel: general,
    inputs: [points, ...(constants as number[])],
    outputs,
    interleaved: false,
    count: points.length,
    tier: FULL_PRECISION,
    threads: 1,
    fresh: false,
  });
  for (let i = 0; outputs.length === 2 && i < points.length; i++) outputs[1][i] /= points[i];
  const table = fitCubics(outputs, rows);
  table.set([density, tierFor(tolerance)]);
  return table;
}

export const interpolateWofz: NonNullable<Kernel['specialize']> = (general, sources, tolerance) => {
  const y = sources[1];
  const table = typeof y === 'number' && tableFor(general, sources, 1, y, tolerance);
  if (!table) return general;
  const at: Kernel['at'] = (tier, x) => interpolatedWofz(table, tier, x, y);
  return {
    ...general,
    name: 'interpolatedWofz',
    unit: INTERPOLATION,
    parameters: table,
    at,
    nanoseconds: 1,
  };
};

export const interpolateVoigt: NonNullable<Kernel['specialize']> = (
  general,
  sources,
  tolerance,
) => {
  const [, sigma, gamma] = sources;
  if (typeof sigma !== 'number' || typeof gamma !== 'number' || !(sigma > 1e-100 && sigma < 1e100))
    return general;
  const unit = sigma * Math.SQRT2;
  const table = tableFor(general, sources, unit, gamma / unit, tolerance);
  if (!table) return general;
  const at: Kernel['at'] = (tier, x) => interpolatedVoigt(table, tier, x, sigma, gamma);
  return {
    ...general,
    name: 'interpolatedVoigt',
    unit: INTERPOLATION,
    parameters: table,
    at,
    nanoseconds: 1,
  };
};
