// Shares the background threads among calls in flight, a short piece at a time and in turn.
//
// Short pieces keep the event loop free, let a small call pass a large one, make an abort prompt,
// and never hold libuv's pool from file I/O for long.
import { host } from '../host/node';
import { backend } from '.';
import { watch } from './abort';

export interface Job {
  /** Each step starts one piece of work. Pieces may run side by side, and end in any order. */
  pieces: Iterator<Promise<unknown>>;
  /** The most pieces to run at once. */
  width: number;
  signal: AbortSignal | undefined;
}

interface Entry extends Job {
  running: number;
  /** No further piece will start. */
  closed: boolean;
  failure?: { reason: unknown };
  settle: () => void;
}

/** The jobs that can start a piece, in the order of their turns. */
const waiting = new Set<Entry>();
let running = 0;
let slots: number | undefined;

/** How many pieces run at once. One thread of the pool is always left for others. */
export function backgroundThreads(): number {
  slots ??=
    backend.name === 'typescript' ? 1 : Math.max(1, Math.min(host.cpuLimit(), host.poolSize - 1));
  return slots;
}

function review(entry: Entry): void {
  if (!entry.closed && entry.running < entry.width) waiting.add(entry);
  else waiting.delete(entry);
  if (entry.closed && entry.running === 0) entry.settle();
}

function fail(entry: Entry, reason: unknown): void {
  entry.failure ??= { reason };
  entry.closed = true;
}

function startPiece(entry: Entry): void {
  const step = entry.pieces.next();
  if (step.done) {
    entry.closed = true;
    return;
  }
  const finish = (): void => {
    running--;
    entry.running--;
    review(entry);
    fillSlots();
  };
  running++;
  entry.running++;
  step.value.then(finish, (reason: unknown) => {
    fail(entry, reason);
    finish();
  });
}

function fillSlots(): void {
  for (const entry of waiting) {
    if (running >= backgroundThreads()) return;
    waiting.delete(entry);
    try {
      startPiece(entry);
    } catch (reason) {
      fail(entry, reason);
    }
    review(entry);
  }
}

/** Settles only when no piece is running, so that the caller's arrays are then its own again. */
export async function runJob(job: Job): Promise<void> {
  const { signal } = job;
  if (signal?.aborted) throw signal.reason;
  const entry: Entry = { ...job, running: 0, closed: false, settle: () => undefined };
  const settled = new Promise<void>((resolve) => (entry.settle = resolve));
  const stopWatching =
    signal &&
    watch(signal, () => {
      fail(entry, signal.reason);
      review(entry);
    });
  review(entry);
  fillSlots();
  await settled;
  stopWatching?.();
  if (entry.failure) throw entry.failure.reason;
}
