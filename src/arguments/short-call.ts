// A short way for the call that a loop repeats: float arrays of one type, `out`, and one thread.
// It accepts only what the general way does, and leaves every refusal to that.
import { backend, paysToShare } from '../backend';
import type { Column, FloatArray, Kernel } from '../kernels';
import { isRecord, typedArrayName } from './arrays';
import type { Signature } from './inputs';
import { isThreadCount, isTolerance, keepsInFloats, tierOf } from './options';

/** Who calls: the key of options that it reads for itself, and whether work may run now. */
export interface Caller {
  ownKey?: string;
  admits: (nanoseconds: number, threads: unknown) => boolean;
}

const DIRECT: Caller = {
  admits: (nanoseconds, threads) => threads === 1 || !paysToShare(nanoseconds),
};

/** Gives `out`, or `undefined` if nothing was done. */
function tryKernel(general: Kernel, values: unknown[], options: unknown, caller: Caller): unknown {
  if (!backend.runShort || !isRecord(options)) return undefined;
  for (const key in options) {
    if (key !== 'out' && key !== 'threads' && key !== 'tolerance' && key !== caller.ownKey)
      return undefined;
  }
  const { out, threads, tolerance } = options;
  const type = typedArrayName(values[0]);
  const single = type === 'Float32Array';
  if (out === undefined || !(single || type === 'Float64Array')) return undefined;
  if (threads !== undefined && !isThreadCount(threads)) return undefined;
  if (tolerance !== undefined && !isTolerance(tolerance, single)) return undefined;
  for (let k = 1; k < values.length; k++) {
    if (typeof values[k] !== 'number' && typedArrayName(values[k]) !== type) return undefined;
  }

  let first: unknown = out;
  let second: unknown;
  if (general.fields.length > 0) {
    if (general.fields[0] !== 're' || !isRecord(out)) return undefined;
    first = out.re;
    second = out.im;
    if (typedArrayName(second) !== type) return undefined;
  }
  if (typedArrayName(first) !== type) return undefined;

  const inputs = values as Column[];
  const count = (inputs[0] as FloatArray).length;
  const kernel = (tolerance && general.specialize?.(general, inputs, tolerance)) || general;
  if (!caller.admits(count * kernel.nanoseconds, threads)) return undefined;
  const tier = tierOf(general, single, tolerance);
  const floats = single && keepsInFloats(kernel, tolerance);
  const done = backend.runShort({
    kernel,
    inputs,
    count,
    tier,
    single,
    floats,
    first: first as FloatArray,
    second: second as FloatArray | undefined,
  });
  return done ? out : undefined;
}

/** The same for a function's arguments, of which the first may be `{ re, im }`. */
export function tryShortCall(
  { real, complex }: Signature,
  values: unknown[],
  options: unknown,
  caller = DIRECT,
): unknown {
  const z = values[0];
  if (complex && isRecord(z)) return tryKernel(complex, [z.re, z.im], options, caller);
  return real && tryKernel(real, values, options, caller);
}
