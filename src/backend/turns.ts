// Shares the main thread between our work and the event loop. All calls draw on one slice of time,
// so that no loop of promises, and no crowd of them, keeps timers and I/O from running.
import { host } from '../host/node';

const SLICE_MILLISECONDS = 2;

/** Undefined once the event loop has had a turn. */
let sliceEnds: number | undefined;
const waiting = new Set<() => void>();

function beginSlice(): number {
  void host.nextTurn().then(() => {
    sliceEnds = undefined;
    for (const resume of waiting) {
      if (sliceIsOver()) return;
      waiting.delete(resume);
      resume();
    }
  });
  return performance.now() + SLICE_MILLISECONDS;
}

export function sliceIsOver(): boolean {
  if (sliceEnds !== undefined) return performance.now() > sliceEnds;
  sliceEnds = beginSlice();
  return false;
}

/** Runs the work at once if the slice has time left. Otherwise it gives a promise, and queues it. */
export function inTurn(work?: () => void): Promise<void> | undefined {
  if (!sliceIsOver()) return void work?.();
  return new Promise((resolve, reject) => {
    waiting.add(() => {
      try {
        resolve(work?.());
      } catch (reason) {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
        reject(reason);
      }
    });
  });
}
