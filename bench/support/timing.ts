/** The shortest time of a run in nanoseconds, after repeating it for about `milliseconds`. */
export function bestTime(run: () => unknown, milliseconds = 300): number {
  let best = Infinity;
  const end = performance.now() + milliseconds;
  for (let runs = 0; runs < 3 || performance.now() < end; runs++) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best * 1e6;
}

/** The median time of a run, for work whose cost varies with the state of the heap. */
export function medianTime(run: () => unknown, runs = 21): number {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[runs >> 1] * 1e6;
}

/** Runs the function once, and returns its result and the elapsed seconds. */
export async function timed<Result>(run: () => Promise<Result>): Promise<[Result, number]> {
  const start = performance.now();
  const result = await run();
  return [result, (performance.now() - start) / 1000];
}

/** As `timed`, with the shorter of two runs, since a first run also pays for V8's compilation. */
export async function bestOfTwo<Result>(run: () => Promise<Result>): Promise<[Result, number]> {
  const [first, second] = [await timed(run), await timed(run)];
  return first[1] < second[1] ? first : second;
}
