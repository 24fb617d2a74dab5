import type { Options, RealArgument } from '../types';

/** The exact sum hi + lo, which holds about 32 digits. In a result, `hi` is that sum rounded. */
export interface Quad {
  hi: number;
  lo: number;
}

/** Such numbers as two arrays of one length. */
export interface QuadArray<A = Float64Array> {
  hi: A;
  lo: A;
}

/** A real argument. A plain number or array is exact, and a number beside an array is constant. */
export type QuadArgument = RealArgument | QuadArray<RealArgument>;

/** A complex number, or an array of them, with each part in two words. */
export interface ComplexQuad<Part = Quad> {
  re: Part;
  im: Part;
}

/** A `Quad` if the arguments hold no array, and else a `QuadArray`. */
export type QuadResult<A, B = number> = A extends number | Quad
  ? B extends number | Quad
    ? Quad
    : QuadArray
  : QuadArray;

/** The result of `wofz`. */
export type ComplexQuadResult<Z> = Z extends { re: infer Re; im: infer Im }
  ? ComplexQuad<QuadResult<Re, Im>>
  : ComplexQuad<QuadResult<Z>>;

/** The settings of one call. */
export type QuadOptions<Out = unknown> = Omit<Options<Out>, 'tolerance'>;
