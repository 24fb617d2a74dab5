// The array's Green's function for one solve: summed at first, and tabulated once that pays.
import { run } from '../arguments/call';
import { runAsync } from '../arguments/call-async';
import { length, type Vector } from '../fallback/scattering/vector';
import { greenOf } from '../green/green';
import { Planner } from '../green/planner';
import { tableSteps, tableSamples } from '../green/table';
import type { Green } from '../green/types';
import type { Problem } from './problem';
import type { Steps } from './steps';

/** A sample of the table is a finer sum than a pair's, and is then fitted. */
const PAIRS_PER_SAMPLE = 2;
/** A solve reads a table too few times to repay the small boxes that make reading quickest. */
const EXTRA_DEGREES = 3;

/** The heights that a table should cover. Across a wider gap between bodies, the sum is short. */
export function extentOf({ lattice }: Problem, bodies: { place: Vector; half: Vector }[]): number {
  if (bodies.length === 0) return 0;
  const top = Math.max(...bodies.map(({ place, half }) => place[2] + half[2]));
  const bottom = Math.min(...bodies.map(({ place, half }) => place[2] - half[2]));
  const tallest = 2 * Math.max(...bodies.map(({ half }) => half[2]));
  return Math.min(top - bottom, tallest + 2 * length(lattice.periods[1]));
}

export class PeriodicGreen {
  private readonly summed: Green;
  private readonly planner: Planner;
  private tabulated: Green | undefined;
  private pairs = 0;

  constructor(
    { geometry, clearance }: Problem,
    tolerance: number,
    private readonly extent: number,
  ) {
    this.planner = new Planner(geometry, tolerance, 'auto', clearance);
    this.summed = greenOf(this.planner, false);
  }

  /** The quicker form for this many pairs more. */
  *forPairs(pairs: number): Steps<Green> {
    this.pairs += pairs;
    if (this.tabulated) return this.tabulated;
    if (this.pairs < PAIRS_PER_SAMPLE * tableSamples(this.planner, this.extent, EXTRA_DEGREES))
      return this.summed;
    const calls = tableSteps(this.planner, this.extent, Infinity, EXTRA_DEGREES);
    for (let next = calls.next(); ; next = calls.next()) {
      if (next.done) return (this.tabulated = greenOf(this.planner, false, next.value));
      const call = next.value;
      yield (
        call && {
          now: () => run(call),
          later: ({ threads, signal }) => runAsync(call, threads, signal),
        }
      );
    }
  }
}
