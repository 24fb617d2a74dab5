// The entry point `faddeeva/methods`: published algorithms, each as its paper defines it.
import { evaluate } from '../arguments/call';
import { wrongType } from '../arguments/errors';
import type { Signature } from '../arguments/inputs';
import { readWholeNumber } from '../arguments/limits';
import {
  isIndex,
  readNumber,
  readSettings,
  readTolerance,
  type Settings,
} from '../arguments/options';
import type { Argument, ComplexResult, Given, RealArgument, Returned } from '../types';
import * as plans from './plans';
import type {
  Algorithm916Options,
  FresnelTrapeziumOptions,
  MethodOptions,
  SmallImaginaryOptions,
  TrapezoidalOptions,
  WeidemanOptions,
} from './types';

export { modifiedMidpoint } from './midpoint';
export type * from './types';

const MOST_TERMS = 1024;
/** The limits of Algorithm 916, which give its step a the values 1/2 and 1. */
const SMALLEST_TINY = 1.43e-17;
const LARGEST_TINY = 1e-4;

function settingsOf(options: unknown, ...own: string[]): Settings {
  return readSettings(isIndex(options) ? undefined : options, [...own, 'out', 'threads']);
}

function run<Z, O>(
  plan: Signature,
  values: unknown[],
  { out, threads }: Settings,
): Returned<ComplexResult<Z>, O> {
  return evaluate(plan, values, { out, threads }) as Returned<ComplexResult<Z>, O>;
}

/**
 * w(z) by a rational expansion of Weideman (1994). The first is within 1e-6 of |w| with 16 terms,
 * and 1e-12 with 32.
 *
 * @example
 * weideman({ re: xs, im: 0.5 }, { terms: 16 });
 */
export function weideman<Z extends Argument, O extends object | number = number>(
  z: Z,
  options?: Given<WeidemanOptions<ComplexResult<Z>>, O>,
): Returned<ComplexResult<Z>, O> {
  const settings = settingsOf(options, 'terms', 'expansion');
  const { terms = 32, expansion = 1 } = settings;
  const plan = plans.planWeideman[readWholeNumber(expansion, 'expansion', 1, 3) - 1];
  return run<Z, O>(plan(readWholeNumber(terms, 'terms', 1, MOST_TERMS)), [z], settings);
}

/** w(z) by Algorithm 916 of Zaghloul and Ali (2011). The error of each part follows `tiny`. */
export function algorithm916<Z extends Argument, O extends object | number = number>(
  z: Z,
  options?: Given<Algorithm916Options<ComplexResult<Z>>, O>,
): Returned<ComplexResult<Z>, O> {
  const settings = settingsOf(options, 'tiny');
  const { tiny = SMALLEST_TINY } = settings;
  const accepts = (value: number): boolean => value >= SMALLEST_TINY && value <= LARGEST_TINY;
  const plan = plans.planAlgorithm916(readNumber(tiny, 'tiny', 'from 1.43e-17 to 1e-4', accepts));
  return run<Z, O>(plan, [z], settings);
}

/** w(z) by the sampling method of Abrarov, Quine and Jagpal (2018), to 1e-13 of |w|. */
export function sampling<Z extends Argument, O extends object | number = number>(
  z: Z,
  options?: Given<MethodOptions<ComplexResult<Z>>, O>,
): Returned<ComplexResult<Z>, O> {
  return run<Z, O>(plans.SAMPLING, [z], settingsOf(options));
}

/**
 * w(z) beside the real axis, by the approximations of Abrarov and Quine (2015).
 * It is NaN unless |Re z| ≤ 15 and |Im z| ≤ 1e-6.
 */
export function smallImaginary<Z extends Argument, O extends object | number = number>(
  z: Z,
  options?: Given<SmallImaginaryOptions<ComplexResult<Z>>, O>,
): Returned<ComplexResult<Z>, O> {
  const settings = settingsOf(options, 'order');
  const { order = 2 } = settings;
  return run<Z, O>(plans.planSmallImaginary(readWholeNumber(order, 'order', 1, 2)), [z], settings);
}

/**
 * w(x + iy) for many x and one y, by the cubic spline of Abrarov, Quine, Siddiqui and Jagpal (2019).
 * Each part is good to about 1e-6 for |x| ≤ 15. It is NaN unless |x| ≤ 50000 and |y| ≥ 1e-8.
 *
 * @param y - One number. Each new value costs a new spline.
 */
export function interpolated<X extends RealArgument, O extends object = object>(
  x: X,
  y: number,
  options?: Given<MethodOptions<ComplexResult<X>>, O>,
): Returned<ComplexResult<X>, O> {
  if (typeof y !== 'number') throw wrongType('y', 'one number', y);
  const settings = settingsOf(options);
  return run<X, O>(plans.planInterpolated(Math.abs(y)), [x, y], settings);
}

/** w(z) by the trapezoidal rule of Guercilena (2025), with a mean error below 2 ε of |w|. */
export function trapezoidal<Z extends Argument, O extends object | number = number>(
  z: Z,
  options?: Given<TrapezoidalOptions<ComplexResult<Z>>, O>,
): Returned<ComplexResult<Z>, O> {
  const settings = settingsOf(options, 'tolerance');
  const isDefault = settings.tolerance === Number.EPSILON;
  const tolerance = readTolerance(isDefault ? undefined : settings.tolerance) ?? Number.EPSILON;
  return run<Z, O>(plans.planTrapezoidal(tolerance), [z], settings);
}

/**
 * F(x) = exp(−iπ/4)/√π ∫ₓ^∞ exp(it²) dt, by the modified trapezium rule of Alazah, Chandler-Wilde
 * and La Porte (2012). With N terms the rule's absolute error is below exp(−πN)/√(N + 1/2).
 */
export function fresnelTrapezium<X extends RealArgument, O extends object | number = number>(
  x: X,
  options?: Given<FresnelTrapeziumOptions<ComplexResult<X>>, O>,
): Returned<ComplexResult<X>, O> {
  const settings = settingsOf(options, 'terms');
  const { terms = 12 } = settings;
  const plan = plans.planFresnelTrapezium(readWholeNumber(terms, 'terms', 1, MOST_TERMS));
  return run<X, O>(plan, [x], settings);
}
