// The choice of backend, made once, at load.

import { fallback } from '../fallback';
import { host } from '../host/node';
import type { Info } from '../types';
import type { Kernels } from '../kernels';
import { type Addon, nativeBackends } from './native';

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
    const reason =
      `${addon} The TypeScript fallback is as accurate, but many times slower. ` +
      'FADDEEVA_BACKEND=typescript accepts it without a warning.';
    host.warn(reason);
    return { kernels: fallback, reason };
  }
  const backends = nativeBackends(addon as Addon);
  if (!forced) return { kernels: backends[0] };
  const kernels = backends.find(({ name }) => name === forced);
  if (kernels) return { kernels };
  throw unavailable(forced, `This processor runs ${backends.map(({ name }) => name).join(', ')}.`);
}

const choice = choose(host.forcedBackend);

export const backend = choice.kernels;

let team: { wanted: number; size: number } | undefined;

/** The threads are made when they are first wanted. */
function startTeam(): { wanted: number; size: number } {
  if (team) return team;
  const wanted = backend.startTeam ? host.cpuLimit() : 1;
  const size = wanted > 1 && backend.startTeam ? Math.min(wanted, backend.startTeam(wanted)) : 1;
  return (team = { wanted, size });
}

/** How many threads pay for this much work, within the caller's cap. */
export function threadsFor(nanoseconds: number, cap: number): number {
  const useful = Math.min(cap, Math.floor(nanoseconds / NANOSECONDS_PER_THREAD));
  return useful > 1 ? Math.min(useful, startTeam().size) : 1;
}

/** Tells what computes the array forms, and on how many threads. */
export function info(): Info {
  const { wanted, size } = startTeam();
  const result: Info = { backend: backend.name, threads: size };
  if (choice.reason !== undefined) {
    result.reason = choice.reason;
  } else if (size < wanted) {
    result.reason =
      `The system had room for ${size} of ${wanted} threads. ` +
      "Raise its limit on processes: `ulimit -u`, or the container's pids limit.";
  }
  return result;
}
