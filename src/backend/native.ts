// The addon's targets as backends.
import { host } from '../host/node';
import type { BackendName } from '../types';
import type { Column, Kernels, RoutineTask, Task } from './kernels';

type Elementwise = (
  tier: number,
  threads: number,
  flags: number,
  parameters: Float64Array | undefined,
  ...columns: Column[]
) => Promise<void> | undefined;

type NativeRoutine = (
  threads: number,
  background: number,
  begin: number,
  end: number,
  chunk: number,
  ...arrays: Float64Array[]
) => Promise<void> | undefined;

interface Target {
  name: BackendName;
  elementwise: Record<string, Elementwise>;
  routines: Record<string, NativeRoutine>;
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
const CHECK_ONLY = 8;

function backendOf({ name, elementwise, routines }: Target, canUseThreads: () => boolean): Kernels {
  function call(task: Task, mode: number): Promise<void> | undefined {
    const { kernel, inputs, outputs, interleaved, tier, threads, fresh } = task;
    const flags = mode | (interleaved ? INTERLEAVED : 0) | (fresh ? FRESH_OUTPUT : 0);
    return elementwise[kernel.name](tier, threads, flags, kernel.parameters, ...inputs, ...outputs);
  }
  function callRoutine(task: RoutineTask, background: boolean): Promise<void> | undefined {
    const { routine, arrays, begin, end, chunk, threads } = task;
    return routines[routine.name](threads, Number(background), begin, end, chunk, ...arrays);
  }
  // An Electron renderer may lack it. Routines then take turns with the event loop.
  const needsSharedMemory = typeof SharedArrayBuffer === 'function';
  return {
    name,
    canUseThreads,
    run: (task) => void call(task, 0),
    refuseAliases: (task) => void call(task, CHECK_ONLY),
    pieceNanoseconds: 1e6,
    lanes: 24,
    start: async (makeTask) => call(makeTask(), BACKGROUND),
    runRoutine: (task) => void callRoutine(task, false),
    async startRoutine(task) {
      if (!needsSharedMemory) await host.nextTurn();
      await callRoutine(task, needsSharedMemory);
    },
    needsSharedMemory,
  };
}

export function nativeBackends({ targets, canUseThreads }: Addon): Kernels[] {
  return targets.map((target) => backendOf(target, canUseThreads));
}
