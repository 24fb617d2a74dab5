// The method of moments on one set of meshes (a refinement level), for both polarizations at once:
// fill the matrix, factorize it, and compute the Floquet orders from the currents.
import type { Vector } from '../../math/vector';
import { emptySystem, solveByLu } from '../linear/lu';
import type { PeriodicGreen } from '../periodic-green';
import type { Problem } from '../problem';
import { stage, type Steps } from '../../backend/steps';
import type { Stacks } from '../stacks/read';
import { stackedSurroundings } from '../stacks/surroundings';
import type { ElectromagneticScattering } from '../types';
import { type Basis, basisOf } from './basis';
import type { MeshedBody } from './bodies';
import type { Sample } from './estimate';
import { addExterior, addInterior } from './operators';
import { S_AND_P } from './polarization';
import { resolutionOf } from './resolution';
import { type Surroundings, uniformSurroundings } from './surroundings';
import { PROGRESS } from '../tuning';

/** The data that all refinement levels of one solve share. */
export interface SolveContext {
  problem: Problem;
  /** The point, in the caller's coordinates, that the solver uses as its origin. */
  origin: Vector;
  green: PeriodicGreen;
  /** The planar stacks, if there is at least one. */
  stacks?: Stacks | undefined;
  /** Whether the matrix fill may tabulate the Green's function, where that is faster. */
  allowTable: boolean;
}

/** The solution on one set of meshes, with one mesh for each body. */
export interface Level extends Sample {
  basis: Basis;
  surroundings: Surroundings;
  /** The solution vectors for s and for p incidence, each with its real components first. */
  solutions: Float64Array[];
  seconds: ElectromagneticScattering['seconds'];
}

/** Returns a function that gives the seconds since it was last called. */
function stopwatch(): () => number {
  let last = performance.now();
  return () => -(last - (last = performance.now())) / 1000;
}

export function* solveLevel(
  { problem, origin, green, stacks, allowTable }: SolveContext,
  bodies: MeshedBody[],
): Steps<Level> {
  const resolution = yield* resolutionOf(problem, bodies);
  const basis = yield* basisOf(bodies);
  const lap = stopwatch();
  const surroundings = stacks
    ? yield* stackedSurroundings({ problem, origin, stacks }, bodies, basis)
    : uniformSurroundings(problem, origin, basis);
  const system = yield* emptySystem(2 * basis.count + surroundings.unknowns, S_AND_P.length);
  const assembly = { problem, basis, system };
  const coupled = stacks ? PROGRESS.stacks * PROGRESS.exterior : 0;
  yield* stage(0, coupled, surroundings.write(system));
  if (bodies.length > 0) {
    // The table is built once enough pairs have been announced, so announcing none prevents it.
    const evaluator = yield* green.forPairs(allowTable ? basis.count ** 2 : 0);
    yield* stage(coupled, PROGRESS.exterior, addExterior(assembly, evaluator));
  }
  const periodic = lap();
  for (const [i, body] of bodies.entries()) {
    yield* stage(
      PROGRESS.exterior + (PROGRESS.interior * i) / bodies.length,
      PROGRESS.exterior + (PROGRESS.interior * (i + 1)) / bodies.length,
      addInterior(assembly, body, basis.patches[i]),
    );
  }
  const interior = lap();
  const solutions = yield* stage(1 - PROGRESS.factorization, 1, solveByLu(system));
  const factorization = lap();

  const orders: Level['orders'] = [];
  for (const [i, incoming] of S_AND_P.entries())
    orders.push(yield* surroundings.ordersOf(solutions[i], incoming));
  return {
    bodies,
    basis,
    surroundings,
    stacking: surroundings.stacking,
    solutions,
    orders,
    seconds: { periodic, interior, factorization },
    ...resolution,
  };
}
