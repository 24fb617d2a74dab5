// A long computation as a generator of steps, which runs either at once or in the background.
import { backend } from '../backend';
import { type Control, runAtOnce, runInPieces, type Work } from '../backend/routines';
import { host } from '../host/node';

/** Work that has its own two ways to run. */
export interface Deferred {
  now(): void;
  later(control: Control): Promise<unknown>;
}

/** Work to be done, the fraction that is done, or just a place where the event loop may have a turn. */
export type Step = Work | Deferred | number | undefined;
export type Steps<Result = void> = Generator<Step, Result, void>;

/** How long the main thread is held before it is given back, at the next step. */
const TURN_MILLISECONDS = 4;
/** Work of less than this share of a piece takes less time than handing it to a thread. */
const TRIVIAL_SHARE = 0.1;
/** On a busy machine, a team of threads waits about this long for a member that has lost its core. */
const TEAM_NANOSECONDS = 2e6;

/** Makes the steps a stage of a longer computation, whose progress they take from `from` to `to`. */
export function* stage<Result>(from: number, to: number, steps: Steps<Result>): Steps<Result> {
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    yield typeof next.value === 'number' ? from + (to - from) * next.value : next.value;
  }
}

export function runNow<Result>(steps: Steps<Result>): Result {
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    if (typeof next.value !== 'object') continue;
    if ('now' in next.value) next.value.now();
    else runAtOnce(next.value, next.value.nanoseconds < TEAM_NANOSECONDS ? 1 : Infinity);
  }
}

export async function runInBackground<Result>(
  steps: Steps<Result>,
  { threads, signal, onProgress }: Control,
): Promise<Result> {
  let reported = 0;
  let turnEnds = performance.now() + TURN_MILLISECONDS;
  for (;;) {
    if (signal?.aborted) throw signal.reason;
    const { done, value: step } = steps.next();
    if (done) {
      onProgress?.(1);
      return step;
    }
    if (typeof step === 'number') {
      if (step > reported && step < 1) onProgress?.((reported = step));
    } else if (step !== undefined) {
      if ('later' in step) await step.later({ threads, signal });
      else if (step.nanoseconds < TRIVIAL_SHARE * backend.pieceNanoseconds) runAtOnce(step, 1);
      else await runInPieces(step, { threads, signal });
    }
    if (performance.now() > turnEnds) {
      await host.nextTurn();
      turnEnds = performance.now() + TURN_MILLISECONDS;
    }
  }
}
