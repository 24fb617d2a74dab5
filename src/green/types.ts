import type {
  Complex,
  ComplexArray,
  ComplexResult,
  Given,
  OutOf,
  Progress,
  RealArgument,
  RealResult,
  Returned,
} from '../types';

/** The settings that all three arrays take. */
export interface GreenOptions<Method> {
  /** The wavenumber, with Im k ≥ 0. Time goes as exp(−iωt). */
  k: number | Complex;
  /** The error of a value over |G|, and of a gradient over max(|∇G|, |kG|). From 1e-13; the default is 1e-12. */
  tolerance?: number | undefined;
  /** Forces a method, which then throws where it cannot keep the tolerance. */
  method?: 'auto' | 'spectral' | 'ewald' | Method | undefined;
}

/** An array with one period. */
export interface LineOptions extends GreenOptions<'integral'> {
  period: number;
  /** The Bloch wavenumber: the nth source has the phase exp(i·bloch·n·period). The default is 0. */
  bloch?: number | undefined;
}

/** A vector in the plane of x and y. */
export type PlaneVector = readonly number[] | Float64Array;

/** An array with two periods. */
export interface LatticeOptions extends GreenOptions<'windowed'> {
  a1: PlaneVector;
  a2: PlaneVector;
  /** The Bloch vector: the source at R has the phase exp(i·bloch·R). The default is [0, 0]. */
  bloch?: PlaneVector | undefined;
}

/** Points by their coordinates. Beside an array, a number stands for a constant one. */
export type Points<Axis extends string> = Record<Axis, RealArgument>;

/** A value and, if it was asked for, its derivative along each axis. */
export type GreenField<Axis extends string, Value, Gradient> = {
  value: Value;
} & (Gradient extends true ? Record<`d${Axis}`, Value> : Partial<Record<`d${Axis}`, Value>>);

type AnyOut<Axis extends string> = GreenField<
  Axis,
  ComplexArray<Float64Array | Float32Array>,
  false
>;

/** The settings of one evaluation. */
export interface EvaluateOptions<
  Axis extends string,
  Gradient extends boolean,
  Out = AnyOut<Axis>,
> {
  gradient?: Gradient | undefined;
  /** Leaves out the free-space term of the source at the origin. The result is finite there. */
  regular?: boolean | undefined;
  threads?: number | undefined;
  /** Where to write the result of arrays. It may not overlap them. */
  out?: Out | undefined;
}

type ValueAt<Axis, P> = P extends { x: infer X; y: infer Y }
  ? ComplexResult<
      RealResult<X, Y, P extends { z: infer Z } ? ('z' extends Axis ? Z : number) : number>
    >
  : never;

/**
 * `out` has the form and precision of the result, and a single point takes none. Options that are
 * declared to hold any `out` are left to the check at run time, as are explicit type arguments.
 */
type OptionsAt<Axis extends string, P, Gradient extends boolean, O> = EvaluateOptions<
  Axis,
  Gradient,
  | GreenField<Axis, Exclude<ValueAt<Axis, P>, Complex>, Gradient>
  | (AnyOut<Axis> extends OutOf<O>
      ? AnyOut<Axis>
      : [OutOf<O>] extends [undefined]
        ? AnyOut<Axis>
        : never)
>;

/** A periodic Green's function. */
export interface Green<Axis extends string = 'x' | 'y' | 'z'> {
  /** On a source the value is infinite, and the gradient NaN. */
  evaluate<P extends Points<Axis>, Gradient extends boolean = false, O extends object = object>(
    points: P,
    options?: Given<OptionsAt<Axis, P, Gradient, O>, O>,
  ): Returned<GreenField<Axis, ValueAt<Axis, P>, Gradient>, O>;
  /** `evaluate` off the main thread. Until it settles, change none of its arrays. */
  evaluateAsync<
    P extends Points<Axis>,
    Gradient extends boolean = false,
    O extends object = object,
  >(
    points: P,
    options?: Given<OptionsAt<Axis, P, Gradient, O> & { signal?: AbortSignal | undefined }, O>,
  ): Promise<Returned<GreenField<Axis, ValueAt<Axis, P>, Gradient>, O>>;
  /**
   * The same function from a table, much quicker for points within `extent` of the array. It keeps
   * the tolerance everywhere, by summing where the table cannot. The default is this plan's own.
   */
  tabulate(options: {
    extent: number;
    tolerance?: number | undefined;
    threads?: number | undefined;
  }): Green<Axis>;
  /** `tabulate` without holding the event loop. The table has the same bits. */
  tabulateAsync(
    options: {
      extent: number;
      tolerance?: number | undefined;
      threads?: number | undefined;
    } & Progress,
  ): Promise<Green<Axis>>;
}
