// The acoustic solve: the degrees rise until two solutions in a row agree.
import { wrongType } from '../../arguments/errors';
import { readNumber, type Settings } from '../../arguments/options';
import { toWorkspace } from '../../backend/memory';
import { add, modulus, multiply, subtract } from '../../math/complex';
import type { Vector } from '../../math/vector';
import type { Complex } from '../../types';
import { notConverged } from '../convergence';
import { fieldMethods } from '../field';
import { refuseOverlaps, solidsMeet } from '../geometry/overlap';
import { readShape } from '../geometry/shapes';
import { solidOf } from '../geometry/solid';
import { gmres } from '../linear/gmres';
import { refuseIfPastLimit, tooLarge } from '../memory';
import { absorptanceOf, ordersOf, spectrumOf } from '../orders';
import { extentOf, PeriodicGreen } from '../periodic-green';
import { placeBodies, type Problem, readBodies, readProblem } from '../problem';
import { stage, type Steps } from '../../backend/steps';
import type { AcousticScattering, Order, Shape } from '../types';
import { sample, type Sampled, type SmoothBody, smoothBody } from './body';
import { acousticRadiator } from './field';
import { degreeNorms, degreeOf, harmonicCount } from './harmonics';
import { joinSources, type Layer, type Sources, sourcesOf } from './layer';
import { DenseOperator, matrixBytes, unknownsOf } from './operator';
import {
  CHEAP_UNKNOWNS,
  DEGREE_GROWTH,
  DEGREE_STEP,
  EXCESS_BANDWIDTH,
  LEAST_DEGREE,
  LOOSEST_AIM,
  MARGIN,
  PROGRESS,
} from '../tuning';

/** The work grows as the sixth power of the degree, and takes minutes here. */
const MOST_DEGREE = 80;

const SMOOTH = 'a smooth shape, from sphere, ellipsoid or starShaped';

interface Setting {
  problem: Problem;
  origin: Vector;
  bodies: SmoothBody[];
  green: PeriodicGreen;
  tolerance: number;
}

interface Solution {
  degrees: number[];
  layers: Layer[];
  orders: Order<Complex>[];
}

function readSmoothShape(value: unknown, name: string): Shape {
  const shape = readShape(value, name, SMOOTH);
  if (shape.kind === 'box' || shape.kind === 'cylinder')
    throw wrongType(`the kind of ${name}`, SMOOTH, shape.kind);
  return shape;
}

/** Where the harmonics of a plane wave have fallen to the root of the tolerance, as an amplitude is quadratic in them. */
function firstDegree({ radius, series }: SmoothBody, k: number, tolerance: number): number {
  const size = k * radius;
  const ofWave =
    size + EXCESS_BANDWIDTH * (-Math.log10(tolerance) / 2) ** (2 / 3) * Math.cbrt(size);
  return Math.ceil(Math.max(LEAST_DEGREE, ofWave, degreeOf(series) / 2));
}

const raised = (degrees: number[]): number[] =>
  degrees.map((degree) => Math.ceil(DEGREE_GROWTH * degree) + DEGREE_STEP);

function refuseIfLarge(degrees: number[], { memoryLimit }: Problem): void {
  refuseIfPastLimit(
    unknownsOf(degrees),
    matrixBytes(degrees),
    memoryLimit,
    'Use fewer or smaller bodies',
  );
  const i = degrees.findIndex((degree) => degree > MOST_DEGREE);
  if (i >= 0)
    throw tooLarge(
      `bodies[${i}] needs harmonics of degree ${degrees[i]}, past the limit of ${MOST_DEGREE}`,
    );
}

function* solveAt(
  degrees: number[],
  { problem, origin, bodies, green, tolerance }: Setting,
): Steps<Solution> {
  const { k, incident, lattice } = problem;
  const sampled: Sampled[] = [];
  for (const [i, body] of bodies.entries()) sampled.push(yield* sample(body, k, degrees[i]));
  const operator = yield* stage(0, PROGRESS.fill, DenseOperator.fill(sampled, k, green));
  const x = yield* stage(
    PROGRESS.fill,
    1,
    gmres(operator, yield* operator.rightSide(incident), Math.max(1e-15, tolerance / MARGIN.gmres)),
  );
  operator.release();

  const layers = bodies.map((body, i): Layer => {
    const part = (first: number): Float64Array =>
      toWorkspace(x.subarray(first, first + harmonicCount(degrees[i])));
    return { body, flux: [part(operator.starts[i]), part(operator.size + operator.starts[i])] };
  });
  const parts: Sources[] = [];
  for (const [i, { grid }] of sampled.entries())
    parts.push(yield* sourcesOf(layers[i], grid.directions, grid.weights));
  const { points, strengths } = joinSources(parts);
  const orders = yield* ordersOf(problem, origin, ({ wave, gamma, direct, phase }) => {
    const [sum = { re: 0, im: 0 }] = spectrumOf(wave, points, strengths);
    const scattered = multiply({ re: 0, im: -1 / (2 * lattice.area * gamma) }, sum);
    const amplitude = multiply(phase, add(scattered, { re: Number(direct), im: 0 }));
    return [amplitude, modulus(amplitude) ** 2];
  });
  return { degrees, layers, orders };
}

function changeBetween(coarse: Solution, fine: Solution): number {
  return fine.orders.reduce((most, { r, t, reflectance, transmittance }, i) => {
    const before = coarse.orders[i];
    return Math.max(
      most,
      modulus(subtract(r, before.r)),
      modulus(subtract(t, before.t)),
      Math.abs(reflectance - before.reflectance),
      Math.abs(transmittance - before.transmittance),
    );
  }, 0);
}

/** The most that the last two degrees of σ can add to the field on a sphere: what follows adds less. */
function fieldErrorOf({ layers }: Solution): number {
  const errors = layers.map(({ body, flux }) => {
    const last = Math.hypot(...flux.flatMap((part) => degreeNorms(part).slice(-2)));
    return (
      (last * body.distortion) /
      (body.radius * Math.sqrt(4 * Math.PI * (2 * degreeOf(flux[0]) + 1)))
    );
  });
  return Math.max(0, ...errors);
}

/** Whether, at the rate of all the steps so far, even twice the highest degree would not do. */
function isHopeless(history: { degree: number; error: number }[], tolerance: number): boolean {
  const [first, last] = [history[0], history[history.length - 1]];
  if (history.length < 4 || last.degree < MOST_DEGREE / 2) return false;
  const rate = Math.log(first.error / last.error) / (last.degree - first.degree);
  return rate * (2 * MOST_DEGREE - last.degree) < Math.log(last.error / tolerance);
}

function* converge(
  first: number[],
  setting: Setting,
): Steps<{ solution: Solution; change: number }> {
  const { problem, tolerance } = setting;
  const history: { degree: number; error: number }[] = [];
  let solution = yield* stage(0, PROGRESS.solution / 2, solveAt(first, setting));
  for (let done = PROGRESS.solution / 2; ;) {
    const coarse = solution;
    solution = yield* stage(
      done,
      (done += PROGRESS.solution * (1 - done)),
      solveAt(raised(coarse.degrees), setting),
    );
    const change = changeBetween(coarse, solution);
    // Half, since slow convergence leaves more error in the finer solution than the last change.
    const error = Math.max(2 * change, Math.abs(absorptanceOf(solution.orders)));
    history.push({ degree: Math.max(...solution.degrees), error });
    const next = raised(solution.degrees);
    const fits =
      matrixBytes(next) <= problem.memoryLimit && next.every((degree) => degree <= MOST_DEGREE);
    if (error <= tolerance) {
      if (!fits || unknownsOf(next) > CHEAP_UNKNOWNS || fieldErrorOf(solution) <= tolerance)
        return { solution, change };
    } else if (!fits || isHopeless(history, tolerance)) {
      throw notConverged(
        `with ${unknownsOf(solution.degrees)} unknowns the error is still about ${error.toExponential(1)}, and the tolerance of ${tolerance} is out of reach within memoryLimit and degree ${MOST_DEGREE}. ` +
          'Narrow gaps, slender bodies and fine detail converge slowly.',
      );
    }
  }
}

export function* solveAcoustic(settings: Settings): Steps<AcousticScattering> {
  const problem = readProblem(settings);
  const { k, lattice } = problem;
  const tolerance = readNumber(
    settings.tolerance ?? 1e-6,
    'tolerance',
    'at least 1e-12 and below 1',
    (value) => value >= 1e-12 && value < 1,
  );
  const aim = Math.min(tolerance, LOOSEST_AIM);
  const shapes = readBodies(settings.bodies).map((body, i) =>
    readSmoothShape(body, `bodies[${i}]`),
  );
  const { origin, places } = placeBodies(
    problem,
    shapes.map(({ center }) => center),
  );
  const solids = [];
  for (const [i, shape] of shapes.entries()) {
    solids.push({ ...solidOf(shape, `bodies[${i}]`), place: places[i] });
    yield;
  }
  yield* refuseOverlaps(lattice, solids, solidsMeet);

  const bodies: SmoothBody[] = [];
  const degrees: number[] = [];
  for (const [i, solid] of solids.entries()) {
    bodies.push(yield* smoothBody(solid, k, aim, `bodies[${i}]`));
    degrees.push(firstDegree(bodies[i], k, aim));
    refuseIfLarge(raised(degrees), problem);
  }
  const green = new PeriodicGreen(
    problem,
    Math.max(1e-13, aim / MARGIN.green),
    extentOf(problem, bodies),
  );
  const { solution, change } = yield* converge(degrees, {
    problem,
    origin,
    bodies,
    green,
    tolerance: aim,
  });
  return {
    orders: solution.orders,
    absorptance: absorptanceOf(solution.orders),
    unknowns: unknownsOf(solution.degrees),
    estimatedError: change,
    estimatedFieldError: Math.max(change, fieldErrorOf(solution)),
    ...fieldMethods(
      problem,
      origin,
      () => acousticRadiator(problem, green, solution.layers, aim),
      ([pressure]) => pressure,
    ),
  } as AcousticScattering;
}
