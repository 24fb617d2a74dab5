// The addon's targets as backends.
import type { BackendName } from '../types';
import type { Column, Kernels, Task } from './kernels';

type Elementwise = (
  tier: number,
  threads: number,
  flags: number,
  parameters: Float64Array | undefined,
  ...columns: Column[]
) => Promise<void> | undefined;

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
const BACKGROUND = 4;

function backendOf({ name, elementwise }: Target, canUseThreads: () => boolean): Kernels {
  function call(task: Task, mode: number): Promise<void> | undefined {
    const { kernel, inputs, outputs, interleaved, tier, threads, fresh } = task;
    const flags = mode | (interleaved ? INTERLEAVED : 0) | (fresh ? FRESH_OUTPUT : 0);
    return elementwise[kernel.name](tier, threads, flags, kernel.parameters, ...inputs, ...outputs);
  }
  return {
    name,
    canUseThreads,
    run: (task) => void call(task, 0),
    pieceNanoseconds: 1e6,
    start: async (makeTask) => call(makeTask(), BACKGROUND),
  };
}

export function nativeBackends({ targets, canUseThreads }: Addon): Kernels[] {
  return targets.map((target) => backendOf(target, canUseThreads));
}
