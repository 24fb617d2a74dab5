// Searches for the argument at which a function's error is largest.
import { Random } from '../harness/random';
import type { Regions } from './regions';

/** The largest error at one argument, and the backend that makes it. */
export interface Finding {
  argument: number[];
  error: number;
  backend: string;
  overflows: boolean;
}

export type Evaluate = (points: number[][]) => Finding[];

/** The points in one call of the oracle, and the worst points that a local search starts from. */
const [BATCH, PARENTS] = [300, 12];

/**
 * A source of random numbers that replays the fractions on its tape, and appends new ones when they
 * run out. The search perturbs the tape rather than the point, so it never leaves a region.
 */
class Tape extends Random {
  private position = 0;

  constructor(
    readonly fractions: number[],
    private readonly source: Random,
  ) {
    super(0);
  }

  override uniform(low: number, high: number): number {
    return low + (high - low) * (this.fractions[this.position++] ??= this.source.uniform(0, 1));
  }

  override pick<T>(choices: readonly T[]): T {
    return choices[Math.min(choices.length - 1, Math.floor(this.uniform(0, choices.length)))];
  }
}

interface Trial {
  draw: Regions[string];
  fractions: number[];
}

function perturbed({ draw, fractions }: Trial, random: Random): Trial {
  const reach = random.decades(-5, -1);
  const move = (fraction: number): number => {
    const moved = fraction + reach * random.uniform(-1, 1);
    return moved > 0 && moved < 1 ? moved : fraction;
  };
  return { draw, fractions: fractions.map(move) };
}

/**
 * Returns the worst finding. Two thirds of the time go to the regions in turn, first at random and
 * then around each region's worst points. The last third goes to the worst points of all.
 */
export function search(
  regions: Regions,
  evaluate: Evaluate,
  random: Random,
  seconds: number,
): Finding {
  const byError = (a: Finding, b: Finding): number => b.error - a.error || 0;
  const leaders: Finding[] = [];

  /** Evaluates batches for the given time, and returns the worst trials so far. */
  function run(
    parents: (Trial & Finding)[],
    share: number,
    draw?: Regions[string],
  ): (Trial & Finding)[] {
    const end = performance.now() + 1000 * seconds * share;
    while (draw ?? parents.length > 0) {
      const trials = Array.from({ length: BATCH }, () =>
        draw ? { draw, fractions: [] } : perturbed(random.pick(parents), random),
      );
      const points = trials.map((trial) => trial.draw(new Tape(trial.fractions, random)));
      // Beside a component that overflows, the other one has no bound near its own zeros. A local
      // search would home in on those zeros, so such results count only at random points.
      const found = evaluate(points)
        .map((finding, i) => ({ ...trials[i], ...finding }))
        .filter(({ overflows }) => draw ?? !overflows)
        .sort(byError);
      leaders.push(...found.slice(0, 1));
      parents = [...parents, ...found.filter(({ overflows }) => !overflows)]
        .sort(byError)
        .filter(({ error }, i, sorted) => error !== sorted[i - 1]?.error)
        .slice(0, PARENTS);
      if (performance.now() > end) break;
    }
    return parents;
  }

  const draws = Object.values(regions);
  const share = 1 / (3 * draws.length);
  const parents = draws.flatMap((draw) => run(run([], share, draw), share));
  run(parents.sort(byError).slice(0, PARENTS), 1 / 3);
  return leaders.sort(byError)[0];
}
