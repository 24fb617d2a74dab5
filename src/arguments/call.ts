// One call of an elementwise function, from its raw arguments to its result.
import { backend, threadsFor } from '../backend';
import type { Column, Source, Task } from '../backend/kernels';
import { FULL_PRECISION, LAST_TIER } from '../fallback/tier';
import { wrongType } from './errors';
import { type Inputs, readInputs, SCALAR, type Signature } from './inputs';
import {
  isIndex,
  readSettings,
  readThreads,
  readTolerance,
  type Settings,
  tierFor,
} from './options';
import { allocate, readOut, readOutRecord } from './outputs';

/** A task whose inputs may still be plain arrays, which no kernel takes. */
export interface Call extends Omit<Task, 'inputs'> {
  inputs: Source[];
  result: unknown;
}

export const SETTINGS = ['out', 'tolerance', 'threads'];

/** Plain arrays are converted this many points at a time, so that memory does not grow with them. */
const CONVERTED_POINTS = 1 << 14;

function chooseTier({ kernel, single }: Inputs, settings: Settings): number {
  const tolerance = readTolerance(settings.tolerance, single);
  if (tolerance === undefined) return single ? LAST_TIER : FULL_PRECISION;
  return kernel.partsCrossZero ? FULL_PRECISION : tierFor(tolerance);
}

export function evaluateScalar(inputs: Inputs, settings: Settings): unknown {
  const { kernel, sources } = inputs;
  const tier = chooseTier(inputs, settings);
  readThreads(settings.threads);
  const result = kernel.at(tier, ...(sources as number[]));
  const { out } = settings;
  if (out === undefined) return result;
  if (typeof result === 'number') throw wrongType('out', 'absent, as the result is a number', out);
  const record = readOutRecord(out, kernel.fields);
  for (const field of kernel.fields) {
    if (typeof record[field] !== 'number') {
      throw wrongType(`out.${field}`, 'a number, as the result is', record[field]);
    }
  }
  if (Object.isFrozen(record)) throw wrongType('out', 'writable and not frozen', record);
  return Object.assign(record, result);
}

/** Checks all that is left to check of a call on arrays. Nothing is written yet. */
export function prepare(inputs: Inputs, settings: Settings): Call {
  const { sources, interleaved, count } = inputs;
  const tier = chooseTier(inputs, settings);
  const tolerance = settings.tolerance as number | undefined;
  const kernel =
    (tolerance && inputs.kernel.specialize?.(inputs.kernel, sources, tolerance)) || inputs.kernel;
  const threads = threadsFor(count * kernel.nanoseconds, readThreads(settings.threads));
  const { out } = settings;
  const fresh = out === undefined;
  const { result, arrays } = fresh ? allocate(inputs) : readOut(inputs, out);
  return {
    kernel,
    inputs: sources,
    outputs: arrays,
    interleaved,
    count,
    tier,
    threads,
    fresh,
    result,
  };
}

/** The points from `begin` to `end` as a task. Plain arrays are converted into `scratch`. */
export function slice(call: Call, begin: number, end: number, scratch: Float64Array[]): Task {
  const stride = call.interleaved ? 2 : 1;
  const first = begin * stride;
  const length = (end - begin) * stride;
  const inputs = call.inputs.map((source, k): Column => {
    if (typeof source === 'number') return source;
    if (ArrayBuffer.isView(source)) return source.subarray(first, first + length);
    if ((scratch.at(k)?.length ?? 0) < length) scratch[k] = new Float64Array(length);
    const converted = scratch[k];
    for (let i = 0; i < length; i++) converted[i] = source[first + i];
    return converted.subarray(0, length);
  });
  const outputs = call.outputs.map((array) => array.subarray(first, first + length));
  return { ...call, inputs, outputs, count: end - begin };
}

function isTask(call: Call): call is Call & Task {
  return !call.inputs.some((source) => Array.isArray(source));
}

export function run(call: Call): void {
  if (isTask(call)) return backend.run(call);
  const scratch: Float64Array[] = [];
  for (let begin = 0; begin < call.count; begin += CONVERTED_POINTS) {
    backend.run(slice(call, begin, Math.min(call.count, begin + CONVERTED_POINTS), scratch));
  }
}

export function evaluate(signature: Signature, values: unknown[], options: unknown): unknown {
  const inputs = readInputs(signature, values);
  const settings = readSettings(isIndex(options) ? undefined : options, SETTINGS);
  if (inputs.count === SCALAR) return evaluateScalar(inputs, settings);
  const call = prepare(inputs, settings);
  run(call);
  return call.result;
}

/** `evaluate` for a function of `z`, with a short way for a single complex number. */
export function evaluateAt(signature: Signature, z: unknown, options: unknown): unknown {
  if (options === undefined && typeof z === 'object' && z !== null && signature.complex) {
    const { re, im } = z as Record<string, unknown>;
    if (typeof re === 'number' && typeof im === 'number') {
      return signature.complex.at(FULL_PRECISION, re, im);
    }
  }
  return evaluate(signature, [z], options);
}
