// The electromagnetic solve: one mesh, another to judge it by, and finer ones for a tolerance.
import { readNumber, type Settings } from '../../arguments/options';
import { notConverged } from '../convergence';
import { readLength } from '../geometry/shapes';
import { isTooLarge } from '../memory';
import { extentOf, PeriodicGreen } from '../periodic-green';
import { type Problem, readBodies, readProblem } from '../problem';
import { stage, type Steps } from '../../backend/steps';
import type { ElectromagneticScattering, Polarized } from '../types';
import { meshBodies, type MeshedBody, remeshBodies, trianglesOf } from './bodies';
import { bestOf } from './estimate';
import { type Level, type Setting, solveLevel } from './level';
import { refuseTinyBodies } from './limits';
import { LINEAR, readPolarization } from './polarization';
import { resultOf } from './result';
import { isSphere } from './shape-error';
import { FINENESS, GREEN_TOLERANCE, HIGHEST_ORDER, MARGIN, PROGRESS } from '../tuning';

const ICOSAHEDRON_FACES = 20;

function readTolerance(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  return readNumber(value, 'tolerance', 'at least 1e-8 and below 1', (t) => t >= 1e-8 && t < 1);
}

/** Gives `undefined` if the matrix would not fit. */
function* ifItFits(meshing: Steps<MeshedBody[]>): Steps<MeshedBody[] | undefined> {
  try {
    return yield* meshing;
  } catch (error) {
    if (isTooLarge(error)) return undefined;
    throw error;
  }
}

function isAlike(coarser: MeshedBody[], bodies: MeshedBody[]): boolean {
  return trianglesOf(coarser) > FINENESS.leastChange * trianglesOf(bodies);
}

/** An icosahedron stands for a sphere, and for no other smooth shape. */
function isFormless(body: MeshedBody): boolean {
  return !body.sharp && !isSphere(body) && trianglesOf([body]) <= ICOSAHEDRON_FACES;
}

/** Coarser meshes, but finer ones for the bodies that are as coarse as they can be. */
function* meshesToCompare(problem: Problem, bodies: MeshedBody[]): Steps<MeshedBody[]> {
  const coarser = yield* remeshBodies(problem, bodies, () => FINENESS.coarser);
  const isStuck = (i: number): boolean =>
    isAlike([coarser[i]], [bodies[i]]) || isFormless(coarser[i]);
  if (!bodies.some((_, i) => isStuck(i))) return coarser;
  const mixed = remeshBodies(problem, bodies, (i) =>
    isStuck(i) ? 1 / FINENESS.coarser : FINENESS.coarser,
  );
  return (yield* ifItFits(mixed)) ?? coarser;
}

/** The solution on a third mesh, if there is one that differs enough from the other two. */
function* roughLevel(
  setting: Setting,
  bodies: MeshedBody[],
  compared: MeshedBody[],
): Steps<Level | undefined> {
  const rough = yield* remeshBodies(setting.problem, bodies, () => FINENESS.roughest);
  const isUseless =
    isAlike(rough, compared) || rough.some((body, i) => isAlike([body], [bodies[i]]));
  return isUseless ? undefined : yield* stage(0, 0, solveLevel(setting, rough));
}

/** The next finer meshes that fit. */
function* finerMeshes(
  problem: Problem,
  { bodies }: Level,
  first: MeshedBody[],
): Steps<MeshedBody[] | undefined> {
  const now = trianglesOf(bodies);
  for (const step of FINENESS.steps) {
    // Whole numbers of parts make the count rise in steps.
    for (let fineness = step * Math.sqrt(now / trianglesOf(first)); ; fineness *= step) {
      const finer = yield* ifItFits(remeshBodies(problem, first, () => fineness));
      if (!finer) break;
      if (trianglesOf(finer) >= step * now) return finer;
    }
  }
  return undefined;
}

/** Adds finer levels until the tolerance holds, for s and p too if they can be had. */
function* converge(
  setting: Setting,
  levels: Level[],
  polarization: Polarized,
  tolerance: number,
): Steps {
  const { problem } = setting;
  const first = levels[1].bodies;
  if (trianglesOf(levels[0].bodies) > trianglesOf(first)) levels.reverse();
  const errorOf = (weights: Polarized): number => bestOf(problem, levels, weights).error;
  for (let done = 0; ;) {
    const last = levels[levels.length - 1];
    const mostTriangles = Math.sqrt(problem.memoryLimit / 16) / 3;
    const utmostGain = (mostTriangles / trianglesOf(last.bodies)) ** (HIGHEST_ORDER / 2);
    const hopeless = levels.length > 2 && errorOf(polarization) > utmostGain * tolerance;
    const errors = [polarization, ...LINEAR.map(readPolarization)].map(errorOf);
    if (hopeless || Math.max(...errors) <= tolerance) return;
    const finer = yield* finerMeshes(problem, last, first);
    if (!finer) return;
    const steps = solveLevel(setting, finer);
    levels.push(yield* stage(done, (done += PROGRESS.solution * (1 - done)), steps));
  }
}

export function* solveElectromagnetic(settings: Settings): Steps<ElectromagneticScattering> {
  const problem = readProblem(settings);
  const polarization = readPolarization(settings.polarization);
  const tolerance = readTolerance(settings.tolerance);
  const meshSize =
    settings.meshSize === undefined ? undefined : readLength(settings.meshSize, 'meshSize');
  const { origin, bodies } = yield* meshBodies(problem, readBodies(settings.bodies), meshSize);
  refuseTinyBodies(problem, bodies);
  const greenTolerance = Math.min(GREEN_TOLERANCE, (tolerance ?? 1) / MARGIN.green);
  const green = new PeriodicGreen(problem, greenTolerance, extentOf(problem, bodies));
  const setting = { problem, origin, green };

  const share = tolerance === undefined ? 1 : PROGRESS.solution / 2;
  const main = yield* stage(0, share * PROGRESS.mainMesh, solveLevel(setting, bodies));
  const compared = yield* meshesToCompare(problem, bodies);
  main.rough = yield* roughLevel(setting, bodies, compared);
  const other = solveLevel(setting, compared);
  const levels = [yield* stage(share * PROGRESS.mainMesh, share, other), main];
  if (tolerance === undefined || bodies.length === 0)
    return resultOf(setting, levels, polarization);

  yield* stage(share, 1, converge(setting, levels, polarization, tolerance));
  const result = resultOf(setting, levels, polarization);
  if (result.estimatedError <= tolerance) return result;
  const why =
    `with ${result.unknowns} unknowns the error is still about ${result.estimatedError.toExponential(1)}, ` +
    `and the tolerance of ${tolerance} needs a finer mesh than memoryLimit allows. The error's result holds what was reached.`;
  throw Object.assign(notConverged(why), { result });
}
