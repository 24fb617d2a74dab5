// The driver of the electromagnetic solver. It solves on the main meshes, then on others to
// estimate the error, and then on finer ones if a tolerance asks for them.
import { readNumber, type Settings } from '../../arguments/options';
import { notConverged } from '../convergence';
import { readLength } from '../geometry/shapes';
import { extentOf, PeriodicGreen } from '../periodic-green';
import { type Problem, readBodies, readProblem } from '../problem';
import { stage, type Steps } from '../../backend/steps';
import { refuseCrossings } from '../stacks/placement';
import { readSurroundings } from '../stacks/read';
import type { ElectromagneticScattering, Polarized } from '../types';
import { meshBodies, countTriangles } from './bodies';
import { estimateOrders } from './estimate';
import { type Level, solveLevel } from './level';
import { maxTrianglesOf, refuseTinyBodies } from './limits';
import { S_AND_P, readPolarization } from './polarization';
import { firstLevels, type LevelSolver, refineUntil } from './refinement';
import { resultOf } from './result';
import { GREEN_TOLERANCE, MAX_CONVERGENCE_ORDER, MARGIN, PROGRESS } from '../tuning';

function readTolerance(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  return readNumber(value, 'tolerance', 'at least 1e-8 and below 1', (t) => t >= 1e-8 && t < 1);
}

/**
 * Whether refinement can stop: the tolerance holds for the requested polarization, and for s and p
 * too, or no mesh that fits could reach it.
 */
function isSettled(
  problem: Problem,
  levels: Level[],
  polarization: Polarized,
  tolerance: number,
): boolean {
  const errors = [polarization, ...S_AND_P.map(readPolarization)].map(
    (weights) => estimateOrders(problem, levels, weights).error,
  );
  const triangles = countTriangles(levels[levels.length - 1].bodies);
  const maxErrorReduction = (maxTrianglesOf(problem) / triangles) ** (MAX_CONVERGENCE_ORDER / 2);
  const hopeless = levels.length > 2 && errors[0] > maxErrorReduction * tolerance;
  return hopeless || Math.max(...errors) <= tolerance;
}

/** `allowTable` is not a public option. The `prism` benchmark turns it off to time the direct sum. */
export function* solveElectromagnetic(
  settings: Settings,
  { allowTable = true } = {},
): Steps<ElectromagneticScattering> {
  const { media, stacks } = readSurroundings(settings);
  const problem = readProblem(settings, media);
  const polarization = readPolarization(settings.polarization);
  const tolerance = readTolerance(settings.tolerance);
  const meshSize =
    settings.meshSize === undefined ? undefined : readLength(settings.meshSize, 'meshSize');
  const { origin, bodies } = yield* meshBodies(problem, readBodies(settings.bodies), meshSize);
  refuseTinyBodies(problem, bodies);
  if (stacks) yield* refuseCrossings(problem, stacks, bodies);
  const greenTolerance = Math.min(GREEN_TOLERANCE, (tolerance ?? 1) / MARGIN.green);
  const green = new PeriodicGreen(problem, greenTolerance, extentOf(problem, bodies));
  const context = { problem, origin, green, stacks, allowTable };

  const share = tolerance === undefined ? 1 : PROGRESS.solution / 2;
  const solve: LevelSolver<Level> = (meshes) => solveLevel(context, meshes);
  const levels = yield* stage(0, share, firstLevels(problem, bodies, solve));
  if (tolerance === undefined || bodies.length === 0)
    return resultOf(context, levels, polarization);

  const isDone = (): boolean => isSettled(problem, levels, polarization, tolerance);
  yield* stage(share, 1, refineUntil(problem, levels, solve, isDone));
  const result = resultOf(context, levels, polarization);
  if (result.estimatedError <= tolerance) return result;
  const why =
    `with ${result.unknowns} unknowns the error is still about ${result.estimatedError.toExponential(1)}, ` +
    `and the tolerance of ${tolerance} needs a finer mesh than memoryLimit allows. The error's result holds what was reached.`;
  throw Object.assign(notConverged(why), { result });
}
