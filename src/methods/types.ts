import type { Complex, Options } from '../types';

/** The settings that every method of arrays takes. */
export type MethodOptions<Out = unknown> = Omit<Options<Out>, 'tolerance'>;

/** The settings of `weideman`. */
export interface WeidemanOptions<Out = unknown> extends MethodOptions<Out> {
  /** The paper's N, from 1 to 1024. The default is 32. */
  terms?: number | undefined;
  /** Which of the paper's expansions (I) to (III). The default is 1. */
  expansion?: 1 | 2 | 3 | undefined;
}

/** The settings of `algorithm916`. */
export interface Algorithm916Options<Out = unknown> extends MethodOptions<Out> {
  /** The relative error of the series behind the method, from 1.43e-17 (the default) to 1e-4. */
  tiny?: number | undefined;
}

/** The settings of `smallImaginary`. */
export interface SmallImaginaryOptions<Out = unknown> extends MethodOptions<Out> {
  /** 1 for the paper's basic approximation (6), or 2, the default, for its main one (7). */
  order?: 1 | 2 | undefined;
}

/** The settings of `trapezoidal`. */
export interface TrapezoidalOptions<Out = unknown> extends MethodOptions<Out> {
  /** The error, relative to |w|, that the rule is laid out for: 1e-15 to below 1. The default is 2⁻⁵². */
  tolerance?: number | undefined;
}

/** The settings of `fresnelTrapezium`. */
export interface FresnelTrapeziumOptions<Out = unknown> extends MethodOptions<Out> {
  /** The paper's N, from 1 to 1024. The default is 12. */
  terms?: number | undefined;
}

/** A simple pole of the function F in `modifiedMidpoint`. */
export interface Pole {
  /** Where it is, off the real axis. */
  at: Complex;
  /** The residue of F alone, without the factor exp(−ρv²). */
  residue: number | Complex;
}

/** The settings of `modifiedMidpoint`. */
export interface MidpointOptions {
  /** ρ > 0, in the weight exp(−ρv²). */
  rho: number;
  /** The thesis's N, from 0 to 1e6. The rule has 2N + 2 nodes. */
  terms: number;
  /** The distance h between nodes. The default is √(π/(ρ(N + 1))). */
  step?: number | undefined;
  /** The simple poles of F. Those outside the strip |Im v| < π/(ρh) need, and get, no correction. */
  poles?: readonly Pole[] | undefined;
}
