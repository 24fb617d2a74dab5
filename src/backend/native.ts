// The addon's targets as backends.
import type { BackendName } from '../types';
import type { Column, Kernels } from './kernels';

type Elementwise = (tier: number, threads: number, flags: number, ...columns: Column[]) => void;

interface Target {
  name: BackendName;
  elementwise: Record<string, Elementwise>;
}

/** What binding/addon.cpp exports. */
export interface Addon {
  /** Those that the processor can run, fastest first. */
  targets: Target[];
  canUseThreads: () => boolean;
}

// The same bits as in binding/elementwise.cpp.
const INTERLEAVED = 1;
const FRESH_OUTPUT = 2;

export function nativeBackends({ targets, canUseThreads }: Addon): Kernels[] {
  return targets.map(({ name, elementwise }) => ({
    name,
    canUseThreads,
    run({ kernel, inputs, outputs, interleaved, tier, threads, fresh }) {
      const flags = (interleaved ? INTERLEAVED : 0) | (fresh ? FRESH_OUTPUT : 0);
      elementwise[kernel.name](tier, threads, flags, ...inputs, ...outputs);
    },
  }));
}
