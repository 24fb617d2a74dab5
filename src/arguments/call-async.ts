// One call of an elementwise function, as a promise.
import { refuseLost, runCallAsync } from '../backend/elementwise';
import { keepingSubnormals } from '../backend/float-mode';
import { lostArray } from '../backend/memory';
import { isSmall } from '../backend/scheduler';
import { inTurn, sliceIsOver } from '../backend/turns';
import type { ComplexArray } from '../types';
import { isFloatArray, isRecord } from './arrays';
import { evaluateScalar, prepare, SETTINGS } from './call';
import { readInputs, SCALAR, type Signature } from './inputs';
import { isIndex, readSettings, readSignal } from './options';
import { type Caller, tryShortCall } from './short-call';

const ASYNC_SETTINGS = [...SETTINGS, 'signal'];

const IN_TURN: Caller = {
  ownKey: 'signal',
  admits: (nanoseconds) => isSmall(nanoseconds) && !sliceIsOver(),
};

function lengthOf(out: unknown): number {
  return isFloatArray(out)
    ? out.length
    : (out as ComplexArray).re.length + (out as ComplexArray).im.length;
}

export async function evaluateAsync(
  signature: Signature,
  values: unknown[],
  options: unknown,
): Promise<unknown> {
  const signal = readSignal(isRecord(options) ? options.signal : undefined);
  const out = signal?.aborted ? undefined : tryShortCall(signature, values, options, IN_TURN);
  if (out !== undefined) {
    const length = lengthOf(out);
    // As with a large call, an abort or a transfer straight after a small one is still seen.
    await Promise.resolve();
    if (signal?.aborted) throw signal.reason;
    if (lengthOf(out) < length) throw lostArray();
    return out;
  }
  const inputs = readInputs(signature, values);
  const settings = readSettings(isIndex(options) ? undefined : options, ASYNC_SETTINGS);
  if (signal?.aborted) throw signal.reason;
  if (inputs.count === SCALAR) {
    const result = keepingSubnormals(() => evaluateScalar(inputs, settings));
    const queued = inTurn();
    if (queued) await queued;
    return result;
  }
  const call = keepingSubnormals(() => prepare(inputs, settings));
  const pending = runCallAsync(call, signal);
  if (pending || signal || !call.fresh) await pending;
  if (signal?.aborted) throw signal.reason;
  refuseLost(call, call.outputs);
  return call.result;
}
