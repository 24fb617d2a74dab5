// Programs that compile against the first release, and so against every later one.
import { erf, erfc, voigt, voigtGradient, wofz } from 'faddeeva';
import type { Argument, AsyncOptions, Complex, ComplexArray, ComplexResult } from 'faddeeva';
import type { Options, RealArgument, RealResult, Result } from 'faddeeva';
import { chainGreen, gratingGreen } from 'faddeeva/green';
import type { EvaluateOptions, Green, GreenField, Points } from 'faddeeva/green';
import { weideman, type WeidemanOptions } from 'faddeeva/methods';
import * as promises from 'faddeeva/promises';
import * as quad from 'faddeeva/quad';
import type { AcousticScattering, FieldPoints, FieldValue } from 'faddeeva/scattering';
import { crossSection, type LineList, parseHitran, sumLines } from 'faddeeva/spectrum';
import { sumLinesAsync, type SumOptions } from 'faddeeva/spectrum';

declare const xs: Float64Array, flag: boolean, index: number;
declare const pair: ComplexArray;
const shared = new Float64Array(new SharedArrayBuffer(32));
const lines = { center: 0, area: 1, sigma: 1, gamma: 1 };
const grating = gratingGreen({ k: 1, period: 1 });

export const mapped: number[] = [1, 2].map(erf);
export const made: Float64Array = Float64Array.from(xs, erf);
export const inPlace: Float64Array = xs.map(erf);
export const complex: Complex[] = [...[1].map(wofz), ...[1].map(weideman), wofz(1, index)];
export const rows: Float64Array[] = [xs].map(erf);
export const later: Promise<number>[] = [1].map(promises.erf);
export const words: quad.Quad[] = [1].map(quad.erf);
export const callback: (x: number, i: number) => number = erf;
export const chosen = [(flag ? erf : wofz)(1), [erf, erfc].map((f) => f(xs)[0])];

export const explicit: Float64Array[] = [
  erf<Float64Array>(xs, { out: shared }),
  voigt<Float64Array, number, number>(xs, 1, 1, { out: shared }),
  voigtGradient<Float64Array, number, number>(xs, 1, 1).dx,
  quad.erf<Float64Array>(xs, { threads: 1 }).hi,
  ...[xs].map(erf<Float64Array>),
  grating.evaluate<{ x: Float64Array; y: number }, true>({ x: xs, y: 1 }, { gradient: true }).dx.re,
];

declare const plain: Options, withOut: Options<Float64Array>, signalled: AsyncOptions<Float64Array>;
declare const either: Options<Float64Array> | number | undefined;
declare const method: WeidemanOptions<ComplexArray>, sum: SumOptions;
export const annotated: Float64Array[] = [
  ...[erf(xs, plain), erf(xs, withOut), erf(xs, signalled), erf(xs, either), erf(xs, undefined)],
  ...[erf(xs, {}), erf(xs, flag ? { out: xs } : { threads: 1 }), erf(xs, JSON.parse('{}'))],
  ...[weideman(xs, method).re, weideman(xs, { expansion: 2 }).re, sumLines(xs, lines, sum)],
];
export const progress = sumLinesAsync(xs, lines, { out: xs, onProgress: (done) => done.toFixed() });

// The named types hold any buffer.
export const result: Result<Float64Array> = shared;
export const parts: [ComplexArray, FieldValue<{ x: number[] }>] = [pair, { re: shared, im: xs }];
const list: LineList = { ...parseHitran(''), wavenumber: shared };
crossSection(list, xs, { partitionSum: (molecule, _, kelvin) => molecule * kelvin });

export function wrapped<Z extends Argument>(z: Z, options?: Options<Result<Z>>): Result<Z> {
  return flag ? erf(z, options) : erf(z);
}
export function into<Z extends Argument>(z: Z, out: ComplexResult<Z>): Promise<ComplexResult<Z>> {
  return promises.wofz(z, { out });
}
export const profile = <X extends RealArgument>(x: X): RealResult<X> =>
  voigt(x, 1 as number, index);
export const inferred = <Z extends Argument>(z: Z) => erf(z);
export const first = <A extends Float64Array>(a: A): number => wofz(a).re.length;
export const passed = <O extends Options<Float64Array>>(o: O): Float64Array => erf(xs, o);
export const field = <P extends FieldPoints>(of: AcousticScattering, at: P): FieldValue<P> =>
  of.field(at);

declare const settings: EvaluateOptions<'x' | 'y', true>, anywhere: Points<'x' | 'y'>;
declare const anyOut: GreenField<'x' | 'y', ComplexArray<Float64Array | Float32Array>, false>;
export const slope: number = grating.evaluate({ x: 1, y: 1 }, settings).dx.re;
export const slopes: Float64Array = grating.evaluate({ x: xs, y: 1 }, settings).dx.re;
grating.evaluate<{ x: Float64Array; y: number }, true>({ x: xs, y: 1 }, settings);
grating.evaluate({ x: xs, y: 1 }, { out: anyOut });
declare const doubles: GreenField<'x' | 'y', ComplexArray, false>;
grating.evaluate({ x: xs, y: 1 }, { gradient: true, out: doubles });
grating.evaluate(anywhere, { out: { value: pair } });
grating.evaluate({ x: xs, y: 1 }, { gradient: flag, out: { value: pair } });
export const absent = grating.evaluate({ x: xs, y: 1 }, { regular: true }).dx?.re;
export const greens: Green[] = [chainGreen({ k: 1, period: 1 }), grating];
export const valueAt = <P extends Points<'x' | 'y'>>(at: P) =>
  void grating.evaluate(at, { gradient: true }).dx;
