// One call of an elementwise function, as a promise.
import { refuseLost, runCallAsync } from '../backend/elementwise';
import { keepingSubnormals } from '../backend/float-mode';
import { inTurn } from '../backend/turns';
import { evaluateScalar, prepare, SETTINGS } from './call';
import { readInputs, SCALAR, type Signature } from './inputs';
import { isIndex, readSettings, readSignal } from './options';

const ASYNC_SETTINGS = [...SETTINGS, 'signal'];

export async function evaluateAsync(
  signature: Signature,
  values: unknown[],
  options: unknown,
): Promise<unknown> {
  const inputs = readInputs(signature, values);
  const settings = readSettings(isIndex(options) ? undefined : options, ASYNC_SETTINGS);
  const signal = readSignal(settings.signal);
  if (signal?.aborted) throw signal.reason;
  if (inputs.count === SCALAR) {
    const result = keepingSubnormals(() => evaluateScalar(inputs, settings));
    const queued = inTurn();
    if (queued) await queued;
    return result;
  }
  const call = keepingSubnormals(() => prepare(inputs, settings));
  const pending = runCallAsync(call, signal);
  // As with a large call, an abort or a transfer straight after a small one is still seen.
  if (pending || signal || !call.fresh) await pending;
  if (signal?.aborted) throw signal.reason;
  refuseLost(call, call.outputs);
  return call.result;
}
