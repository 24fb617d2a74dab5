// One call of an elementwise function, in pieces off the main thread.
import { backend } from '../backend';

import type { Source } from '../backend/kernels';
import { backgroundThreads, runJob } from '../backend/scheduler';
import { isShared } from './arrays';
import { type Call, evaluateScalar, prepare, SETTINGS, slice } from './call';
import { lostArray } from './errors';
import { readInputs, SCALAR, type Signature } from './inputs';
import { isIndex, readSettings, readSignal, readThreads } from './options';

const ASYNC_SETTINGS = [...SETTINGS, 'signal'];

/** A piece that is copied has at most this many points, so that the copies stay in the cache. */
const MOST_POINTS = 1 << 16;

function needsCopies({ inputs, outputs, fresh }: Call): boolean {
  const inPlace = (column: Source): boolean => typeof column === 'number' || isShared(column);
  return !inputs.every(inPlace) || !(fresh || outputs.every(inPlace));
}

function* piecesOf(call: Call): Generator<Promise<void>> {
  const { count, kernel, interleaved } = call;
  const groups = Math.ceil(backend.pieceNanoseconds / kernel.nanoseconds / backend.lanes);
  const size = Math.min(needsCopies(call) ? MOST_POINTS : Infinity, groups * backend.lanes);
  const length = interleaved ? 2 * count : count;
  const isLost = (column: Source): boolean => typeof column !== 'number' && column.length < length;
  for (let begin = 0; begin < count; begin += size) {
    yield backend.start(() => {
      if (call.inputs.some(isLost) || call.outputs.some(isLost)) throw lostArray();
      return { ...slice(call, begin, Math.min(count, begin + size), []), threads: 1 };
    });
  }
}

export async function runAsync(
  call: Call,
  threads: number,
  signal: AbortSignal | undefined,
): Promise<void> {
  const inputArrays = call.inputs.map((source) => (ArrayBuffer.isView(source) ? source : 0));
  if (inputArrays.some(isShared) && !call.fresh)
    backend.refuseAliases?.({ ...call, inputs: inputArrays });
  // When the event loop has arrays to copy, it is left a core to do that on.
  const width = Math.min(threads, Math.max(1, backgroundThreads() - Number(needsCopies(call))));
  await runJob({ pieces: piecesOf(call), width, signal });
}

export async function evaluateAsync(
  signature: Signature,
  values: unknown[],
  options: unknown,
): Promise<unknown> {
  const inputs = readInputs(signature, values);
  const settings = readSettings(isIndex(options) ? undefined : options, ASYNC_SETTINGS);
  const signal = readSignal(settings.signal);
  if (signal?.aborted) throw signal.reason;
  if (inputs.count === SCALAR) return evaluateScalar(inputs, settings);
  const call = prepare(inputs, settings);
  await runAsync(call, readThreads(settings.threads), signal);
  return call.result;
}
