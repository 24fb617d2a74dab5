// A short way for the call that a loop repeats: float arrays of one type, `out`, and one thread.
// It accepts only what the general way does, and leaves every refusal to that.
import { backend, paysToShare } from '../backend';
import type { Column, FloatArray, Kernel } from '../kernels';
import { isRecord, typedArrayName } from './arrays';
import { isThreadCount, isTolerance, keepsInFloats, tierOf } from './options';

/** Gives `out`, or `undefined` if nothing was done. */
export function tryShortCall(general: Kernel, values: unknown[], options: unknown): unknown {
  if (!backend.runShort || !isRecord(options)) return undefined;
  for (const key in options) {
    if (key !== 'out' && key !== 'threads' && key !== 'tolerance') return undefined;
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
  if (threads !== 1 && paysToShare(count * kernel.nanoseconds)) return undefined;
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
