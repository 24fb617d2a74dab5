// The entry point `faddeeva/spectrum`.
import { CONTROL_SETTINGS, readSettings } from '../arguments/options';
import type { Given, Options, Progress, RealArgument, RealArray, Returned } from '../types';
import type { LineList } from './hitran';
import { lineShapes } from './line-shapes';
import { sum, sumAsync } from './sum';

export { type HitranOptions, type LineList, parseHitran, readHitran } from './hitran';
export type { Fresh, Progress } from '../types';

/** Voigt lines as columns of one length. A number stands for the same value in every line. */
export interface Lines {
  center: RealArgument;
  area: RealArgument;
  /** The standard deviation of the Gaussian. */
  sigma: RealArgument;
  /** The half width at half maximum of the Lorentzian. */
  gamma: RealArgument;
}

/** The settings of a sum of lines. */
export interface SumOptions extends Options<Float64Array> {
  /** Cuts each line off beyond this distance from its centre. By default nothing is cut. */
  wing?: number | undefined;
}

/** The state of the gas, and the settings of the sum. */
export interface CrossSectionOptions extends SumOptions {
  /** In kelvin. The default is 296. */
  temperature?: number | undefined;
  /** In atmospheres. The default is 1. */
  pressure?: number | undefined;
  /** The share of the pressure that is the gas itself, and not air. The default is 0. */
  selfFraction?: number | undefined;
  /** The total internal partition sum Q. It is required away from 296 K. */
  partitionSum?:
    ((molecule: number, isotopologue: number, temperature: number) => number) | undefined;
  /** In g/mol, for an isotopologue that is not built in. Return `undefined` for the others. */
  molarMass?: ((molecule: number, isotopologue: number) => number | undefined) | undefined;
}

const SUM = ['wing', 'tolerance', 'threads', 'out'];
const GAS = ['temperature', 'pressure', 'selfFraction', 'partitionSum', 'molarMass', ...SUM];

/**
 * The sum of Voigt lines on a grid, which ascends or descends, evenly spaced or not.
 *
 * With a `tolerance`, the cost grows about as lines + points, and not as their product. The
 * tolerance holds at every point when the areas have one sign.
 */
export function sumLines<O extends object = object>(
  grid: RealArray,
  lines: Lines,
  options?: Given<SumOptions, O>,
): Returned<Float64Array, O> {
  return sum(grid, () => lines, readSettings(options, SUM)) as Returned<Float64Array, O>;
}

/** `sumLines` off the main thread, with the same bits. It copies its inputs before it returns. */
export async function sumLinesAsync<O extends object = object>(
  grid: RealArray,
  lines: Lines,
  options?: Given<SumOptions & Progress, O>,
): Promise<Returned<Float64Array, O>> {
  return sumAsync(
    grid,
    () => lines,
    readSettings(options, [...SUM, ...CONTROL_SETTINGS]),
  ) as Promise<Returned<Float64Array, O>>;
}

/** The absorption cross-section in cm²/molecule of HITRAN lines, on a grid of wavenumbers in cm⁻¹. */
export function crossSection<O extends object = object>(
  lines: LineList,
  grid: RealArray,
  options?: Given<CrossSectionOptions, O>,
): Returned<Float64Array, O> {
  const settings = readSettings(options, GAS);
  return sum(grid, () => lineShapes(lines, settings), settings) as Returned<Float64Array, O>;
}

/** `crossSection` off the main thread, with the same bits. It copies its inputs before it returns. */
export async function crossSectionAsync<O extends object = object>(
  lines: LineList,
  grid: RealArray,
  options?: Given<CrossSectionOptions & Progress, O>,
): Promise<Returned<Float64Array, O>> {
  const settings = readSettings(options, [...GAS, ...CONTROL_SETTINGS]);
  return sumAsync(grid, () => lineShapes(lines, settings), settings) as Promise<
    Returned<Float64Array, O>
  >;
}
