// The electromagnetic solve: mesh, fill, factor, and read the orders off the currents.
import { outOfRange, wrongType } from '../../arguments/errors';
import type { Settings } from '../../arguments/options';
import { plus } from '../../math/vector';
import { fieldMethods } from '../field';
import { readLength } from '../geometry/shapes';
import { emptySystem, solveByLu } from '../linear/lu';
import { absorptanceOf, ordersOf } from '../orders';
import { extentOf, PeriodicGreen } from '../periodic-green';
import { readBodies, readProblem } from '../problem';
import { stage, type Steps } from '../../backend/steps';
import type { ElectromagneticScattering } from '../types';
import { basisOf } from './basis';
import { meshBodies } from './bodies';
import { refuseNearAnomaly, refuseTinyBodies } from './limits';
import { electromagneticRadiator } from './field';
import { addExterior, addInterior } from './operators';
import { type Polarization, radiate, strengthsOf, writeRightSide } from './waves';
import { GREEN_TOLERANCE, PROGRESS } from '../tuning';

function readPolarization(value: unknown): Polarization {
  if (value === 's' || value === 'p') return value;
  throw (typeof value === 'string' ? outOfRange : wrongType)('polarization', "'s' or 'p'", value);
}

function stopwatch(): () => number {
  let last = performance.now();
  return () => -(last - (last = performance.now())) / 1000;
}

export function* solveElectromagnetic(settings: Settings): Steps<ElectromagneticScattering> {
  const problem = readProblem(settings);
  refuseNearAnomaly(problem);
  const polarization = readPolarization(settings.polarization);
  const meshSize =
    settings.meshSize === undefined ? undefined : readLength(settings.meshSize, 'meshSize');
  const { origin, bodies } = yield* meshBodies(problem, readBodies(settings.bodies), meshSize);
  refuseTinyBodies(problem, bodies);
  const basis = yield* basisOf(bodies);
  const system = yield* emptySystem(2 * basis.count);
  const assembly = { problem, basis, system };
  writeRightSide(problem, polarization, basis, system);

  const lap = stopwatch();
  const green = new PeriodicGreen(problem, GREEN_TOLERANCE, extentOf(problem, bodies));
  if (bodies.length > 0)
    yield* stage(
      0,
      PROGRESS.exterior,
      addExterior(assembly, yield* green.forPairs(basis.count ** 2)),
    );
  const periodic = lap();
  for (const [i, body] of bodies.entries()) {
    yield* stage(
      PROGRESS.exterior + (PROGRESS.interior * i) / bodies.length,
      PROGRESS.exterior + (PROGRESS.interior * (i + 1)) / bodies.length,
      addInterior(assembly, body, basis.patches[i]),
    );
  }
  const interior = lap();
  const solution = yield* stage(1 - PROGRESS.factorization, 1, solveByLu(system));
  const factorization = lap();

  const strengths = strengthsOf(basis, solution);
  const orders = yield* ordersOf(problem, origin, (outgoing) =>
    radiate(problem, polarization, basis, strengths, outgoing),
  );
  const radiator = electromagneticRadiator({
    problem,
    polarization,
    bodies,
    basis,
    green,
    solution,
    strengths,
  });
  return {
    orders,
    absorptance: absorptanceOf(orders),
    unknowns: system.size,
    meshes: bodies.map(({ center, surface }) => ({
      vertices: Float64Array.from(surface.vertices.flatMap((vertex) => plus(center, vertex))),
      triangles: Uint32Array.from(surface.triangles.flat()),
    })),
    seconds: { periodic, interior, factorization },
    ...fieldMethods(
      problem,
      origin,
      function* () {
        yield;
        return radiator;
      },
      ([x, y, z]) => ({ x, y, z }),
    ),
  } as ElectromagneticScattering;
}
