// Shares the background threads among calls in flight, a short piece at a time and in turn.
//
// Short pieces keep the event loop free, let a small call pass a large one, make an abort prompt,
// and never hold libuv's pool from file I/O for long. Each call waits for its slots in async
// functions of its own, and so its callbacks run in its own AsyncLocalStorage context.
import { host } from '../host/node';
import { backend } from '.';
import { watch } from './abort';

export interface Job {
  /** They may run side by side, and end in any order. */
  pieces: number;
  run: (piece: number) => Promise<void> | undefined;
  /** The most pieces to run at once. */
  width: number;
  signal: AbortSignal | undefined;
}

/** Up to this share of a piece, handing work to a thread would add over half to its time. */
const SMALL_SHARE = 0.1;

/** Whether work is better done on the main thread, and ahead of the jobs that wait. */
export function isSmall(nanoseconds: number): boolean {
  return nanoseconds <= SMALL_SHARE * backend.pieceNanoseconds;
}

let threads: number | undefined;

/** How many pieces may run off the main thread. One thread of the pool is always left for others. */
export function backgroundThreads(): number {
  threads ??= backend.background?.isAvailable(host.poolSize)
    ? Math.max(1, Math.min(host.cpuLimit(), host.poolSize - 1))
    : 0;
  return threads;
}

type Waiter = (granted: boolean) => void;

/** In the order of their turns. */
const waiting = new Set<Waiter>();
let taken = 0;

function releaseSlot(): void {
  const [next] = waiting;
  if (next === undefined) return void taken--;
  waiting.delete(next);
  next(true);
}

/** Settles only when no piece is running, so that the caller's arrays are then its own again. */
export async function runJob({ pieces, run, width, signal }: Job): Promise<void> {
  if (signal?.aborted) throw signal.reason;
  const slots = Math.max(1, backgroundThreads());
  const waiters: Waiter[] = [];
  let failure: { reason: unknown } | undefined;
  let next = 0;

  function fail(reason: unknown): void {
    failure ??= { reason };
    for (const waiter of waiters) if (waiting.delete(waiter)) waiter(false);
  }

  async function takePieces(lane: number): Promise<void> {
    while (next < pieces && !failure) {
      const piece = next++;
      if (taken < slots) taken++;
      else if (!(await new Promise((resolve) => waiting.add((waiters[lane] = resolve))))) return;
      try {
        if (!failure) await run(piece);
      } catch (reason) {
        fail(reason);
      }
      releaseSlot();
    }
  }

  const stopWatching = signal && watch(signal, () => fail(signal.reason));
  const length = Math.min(width, slots, pieces);
  await Promise.all(Array.from({ length }, (_, lane) => takePieces(lane)));
  stopWatching?.();
  if (failure) throw failure.reason;
}
