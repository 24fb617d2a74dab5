// The array's Green's function for one solve: summed at first, and tabulated once that pays.
// It lacks the term exp(iK·r)/2Aκ of each grazing order.
import { length, type Vector } from '../math/vector';
import { type Evaluator, evaluatorOf } from '../green/green';
import { Planner } from '../green/planner';
import { tableSteps, tableSamples } from '../green/table';
import type { Problem } from './problem';
import { stage, type Steps } from '../backend/steps';
import { EXTRA_DEGREES, PAIRS_PER_SAMPLE } from './tuning';

/** The heights that a table should cover. Across a wider gap between bodies, the sum is short. */
export function extentOf({ lattice }: Problem, bodies: { place: Vector; half: Vector }[]): number {
  if (bodies.length === 0) return 0;
  const top = Math.max(...bodies.map(({ place, half }) => place[2] + half[2]));
  const bottom = Math.min(...bodies.map(({ place, half }) => place[2] - half[2]));
  const tallest = 2 * Math.max(...bodies.map(({ half }) => half[2]));
  return Math.min(top - bottom, tallest + 2 * length(lattice.periods[1]));
}

export class PeriodicGreen {
  private readonly summed: Evaluator;
  private readonly planner: Planner;
  private tabulated: Evaluator | undefined;
  private pairs = 0;

  constructor(
    { geometry, grazing }: Problem,
    tolerance: number,
    private readonly extent: number,
  ) {
    this.planner = new Planner(geometry, tolerance, 'auto', { clearance: 0, grazing });
    this.summed = evaluatorOf(this.planner, false);
  }

  /** The quicker form for this many pairs more. */
  *forPairs(pairs: number): Steps<Evaluator> {
    this.pairs += pairs;
    if (this.tabulated) return this.tabulated;
    if (this.pairs < PAIRS_PER_SAMPLE * tableSamples(this.planner, this.extent, EXTRA_DEGREES))
      return this.summed;
    const steps = tableSteps(this.planner, this.extent, Infinity, EXTRA_DEGREES);
    return (this.tabulated = evaluatorOf(this.planner, false, yield* stage(0, 0, steps)));
  }
}
