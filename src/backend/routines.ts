// Running a routine over a range of items: at once, or in pieces off the main thread.
import { backend, threadsFor } from '.';
import type { Routine } from './kernels';
import { runJob } from './scheduler';

export interface Work {
  routine: Routine;
  /** For `runInPieces`, from `workspace`. */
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

/** Zeroed memory that background threads can use in place. */
export function workspace(length: number): Float64Array {
  return backend.needsSharedMemory
    ? new Float64Array(new SharedArrayBuffer(8 * length))
    : new Float64Array(length);
}

export function toWorkspace(values: ArrayLike<number>): Float64Array {
  const copy = workspace(values.length);
  copy.set(values);
  return copy;
}

export function runAtOnce(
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

export async function runInPieces(
  work: Work,
  { threads, signal, onProgress }: Control,
): Promise<void> {
  const { routine, arrays, count, nanoseconds, overhead = 0 } = work;
  const pieces = Math.ceil(nanoseconds / Math.max(2 * backend.pieceNanoseconds, 2 * overhead));
  const chunk = Math.max(1, Math.ceil(count / Math.max(1, pieces)));
  let done = 0;
  function* piecesOf(): Generator<Promise<void>> {
    for (let begin = 0; begin < count; begin += chunk) {
      const end = Math.min(count, begin + chunk);
      yield backend.startRoutine({ routine, arrays, begin, end, chunk, threads: 1 }).then(() => {
        done += end - begin;
        if (!signal?.aborted) onProgress?.(done / count);
      });
    }
  }
  await runJob({ pieces: piecesOf(), width: threads, signal });
  if (count === 0) onProgress?.(1);
}
