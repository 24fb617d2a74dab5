// Running a routine over a range of items: at once, or in pieces off the main thread.
import { backend, threadsFor } from '.';
import type { Routine } from '../kernels';
import { isShared } from './memory';
import { backgroundThreads, isSmall, runJob } from './scheduler';
import { inTurn } from './turns';

export interface Work {
  routine: Routine;
  /** Only those from `workspace` can go to background threads. */
  arrays: Float64Array[];
  /** The items are numbered from 0 to this. They may be done in any order. */
  count: number;
  /** Roughly what all of them cost on the SIMD path. */
  nanoseconds: number;
  /** What each division of the range costs besides. */
  overhead?: number;
}

export interface Control {
  threads: number;
  signal?: AbortSignal | undefined;
  onProgress?: ((fraction: number) => void) | undefined;
}

const CHUNKS_PER_THREAD = 8;

export function runWork(
  { routine, arrays, count, nanoseconds, overhead = 0 }: Work,
  cap: number,
): void {
  const threads = threadsFor(nanoseconds, cap);
  const affordable = Math.max(threads, Math.floor(nanoseconds / (8 * overhead)));
  const chunk = Math.max(
    1,
    Math.ceil(count / Math.min(threads * CHUNKS_PER_THREAD, affordable || 1)),
  );
  backend.runRoutine({ routine, arrays, begin: 0, end: count, chunk, threads });
}

export async function runWorkAsync(
  work: Work,
  { threads, signal, onProgress }: Control,
): Promise<void> {
  const { routine, arrays, count, nanoseconds, overhead = 0 } = work;
  if (signal?.aborted) throw signal.reason;
  if (isSmall(nanoseconds) || count === 0) {
    await inTurn(() => runWork(work, 1));
    if (!signal?.aborted) onProgress?.(1);
    if (signal?.aborted) throw signal.reason;
    return;
  }
  const pieces = Math.ceil(nanoseconds / Math.max(2 * backend.pieceNanoseconds, 2 * overhead));
  const chunk = Math.ceil(count / pieces);
  const background = backgroundThreads() > 0 && arrays.every(isShared) && backend.background;
  let done = 0;
  async function run(piece: number): Promise<void> {
    const [begin, end] = [piece * chunk, Math.min(count, (piece + 1) * chunk)];
    const task = { routine, arrays, begin, end, chunk, threads: 1 };
    await (background ? background.startRoutine(task) : inTurn(() => backend.runRoutine(task)));
    done += end - begin;
    if (!signal?.aborted) onProgress?.(done / count);
  }
  await runJob({ pieces: Math.ceil(count / chunk), run, width: background ? threads : 1, signal });
}
