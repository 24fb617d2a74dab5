// The addon's targets as backends.
import type { BackendName } from '../types';
import type { Column, Kernels, RoutineTask, Task } from '../kernels';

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
  startTeam: (size: number) => number;
  hasRoomForThreads: (count: number) => boolean;
  inStandardFloatMode: <Result>(work: () => Result) => Result;
}

// The same bits as in binding/elementwise.cpp.
const INTERLEAVED = 1;
const FRESH_OUTPUT = 2;
const BACKGROUND = 4;
const CHECK_ONLY = 8;

function backendOf({ name, elementwise, routines }: Target, addon: Addon): Kernels {
  function call(task: Task, mode: number): Promise<void> | undefined {
    const { kernel, inputs, outputs, interleaved, tier, threads, fresh } = task;
    const flags = mode | (interleaved ? INTERLEAVED : 0) | (fresh ? FRESH_OUTPUT : 0);
    return elementwise[kernel.name](tier, threads, flags, kernel.parameters, ...inputs, ...outputs);
  }
  function callRoutine(task: RoutineTask, background: boolean): Promise<void> | undefined {
    const { routine, arrays, begin, end, chunk, threads } = task;
    return routines[routine.name](threads, Number(background), begin, end, chunk, ...arrays);
  }
  return {
    name,
    pieceNanoseconds: 1e6,
    lanes: 24,
    run: (task) => void call(task, 0),
    runRoutine: (task) => void callRoutine(task, false),
    startTeam: addon.startTeam,
    refuseAliases: (task) => void call(task, CHECK_ONLY),
    inStandardFloatMode: addon.inStandardFloatMode,
    background: {
      isAvailable: addon.hasRoomForThreads,
      start: (task) => call(task, BACKGROUND) as Promise<void>,
      startRoutine: (task) => callRoutine(task, true) as Promise<void>,
    },
  };
}

export function nativeBackends(addon: Addon): Kernels[] {
  return addon.targets.map((target) => backendOf(target, addon));
}
