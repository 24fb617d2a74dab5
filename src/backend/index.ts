// The choice of backend, made once, at load.

import { fallback } from '../fallback';
import { host } from '../host/node';
import type { Info } from '../types';
import type { Kernels } from './kernels';
import { nativeBackends } from './native';

const NAMES = ['avx512', 'avx2', 'sse2', 'neon', 'typescript'];

/** Waking a thread costs tens of microseconds, so each must get about this much work. */
const NANOSECONDS_PER_THREAD = 25_000;

function unavailable(forced: string, why: string): Error {
  const message = `FADDEEVA_BACKEND asks for ${forced}, which cannot be had. ${why}`;
  return Object.assign(new Error(message), { code: 'ERR_FADDEEVA_BACKEND' });
}

function choose(forced: string | undefined): { kernels: Kernels; reason?: string } {
  if (forced === 'typescript') return { kernels: fallback };
  if (forced && !NAMES.includes(forced)) {
    throw unavailable(forced, `The backends are ${NAMES.join(', ')}.`);
  }
  const addon = host.loadAddon();
  if (typeof addon === 'string') {
    if (forced) throw unavailable(forced, addon);
    host.warn(addon);
    return { kernels: fallback, reason: addon };
  }
  const backends = nativeBackends(addon);
  if (!forced) return { kernels: backends[0] };
  const kernels = backends.find(({ name }) => name === forced);
  if (kernels) return { kernels };
  throw unavailable(forced, `This processor runs ${backends.map(({ name }) => name).join(', ')}.`);
}

const choice = choose(host.forcedBackend);

export const backend = choice.kernels;

let threadLimit: number | undefined;

function mostThreads(): number {
  threadLimit ??= backend.canUseThreads() ? host.cpuLimit() : 1;
  return threadLimit;
}

/** How many threads pay for this much work, within the caller's cap. */
export function threadsFor(nanoseconds: number, cap: number): number {
  const useful = Math.min(cap, Math.floor(nanoseconds / NANOSECONDS_PER_THREAD));
  return useful > 1 ? Math.min(useful, mostThreads()) : 1;
}

/** Tells what computes the array forms, and on how many threads. */
export function info(): Info {
  const result: Info = { backend: backend.name, threads: mostThreads() };
  if (choice.reason !== undefined) {
    result.reason = choice.reason;
  } else if (backend !== fallback && !backend.canUseThreads()) {
    result.reason =
      'No OpenMP runtime was found, so each call runs on one thread. ' +
      'On Linux, install libgomp (the package libgomp1 in Debian and Ubuntu). ' +
      'Elsewhere, faddeeva/promises uses several threads without it.';
  }
  return result;
}
