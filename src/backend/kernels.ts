// What a backend implements.
import type { BackendName } from '../types';

export type FloatArray = Float64Array | Float32Array;

/** One real number for each point: an array, or a constant. */
export type Column = FloatArray | number;

/** An elementwise function of real columns. */
export interface Kernel {
  /** Its name in the kernels.cpp of its folder under native/. */
  readonly name: string;
  /** What the native kernel needs besides the columns. `at` holds its own copy. */
  readonly parameters?: Float64Array;
  /** The fields of a result, in the order of the output columns. A plain number has none. */
  readonly fields: readonly string[];
  /** Its value at one point, in TypeScript. */
  readonly at: (tier: number, ...inputs: number[]) => number | object;
  /** Roughly what a point costs on the SIMD path. It decides when threads pay. */
  readonly nanoseconds: number;
  /** A part of the result has zeros, beside which no cheaper kernel keeps a relative error. */
  readonly partsCrossZero: boolean;
}

/** A checked call of a kernel. An output may be an input itself, but overlaps nothing otherwise. */
export interface Task {
  kernel: Kernel;
  inputs: Column[];
  outputs: FloatArray[];
  /** The one input and the one output each hold two columns, interleaved. */
  interleaved: boolean;
  count: number;
  tier: number;
  threads: number;
  /** The outputs were allocated for this call. */
  fresh: boolean;
}

export interface Kernels {
  readonly name: BackendName;
  canUseThreads(): boolean;
  run(task: Task): void;
  /** How much work, at its cost on the SIMD path, makes a piece of about a millisecond or two. */
  readonly pieceNanoseconds: number;
  /** Runs a task without holding the event loop. It is made at the moment that it is read. */
  start(makeTask: () => Task): Promise<void>;
}
