// The solve on one mesh, for both polarizations at once: fill, factor, and read off the orders.
import type { Vector } from '../../math/vector';
import { emptySystem, solveByLu } from '../linear/lu';
import { ordersOf } from '../orders';
import type { PeriodicGreen } from '../periodic-green';
import type { Problem } from '../problem';
import { stage, type Steps } from '../../backend/steps';
import type { ElectromagneticScattering, Order, Polarized } from '../types';
import { type Basis, basisOf } from './basis';
import type { MeshedBody } from './bodies';
import { type GrazingMode, grazingModes, writeBorder } from './grazing';
import { addExterior, addInterior } from './operators';
import { LINEAR } from './polarization';
import { shapeErrorOf } from './shape-error';
import { radiate, strengthsOf, writeRightSides } from './waves';
import { PROGRESS } from '../tuning';

/** What all the meshes of one solve share. */
export interface Setting {
  problem: Problem;
  origin: Vector;
  green: PeriodicGreen;
}

export interface Level {
  bodies: MeshedBody[];
  basis: Basis;
  modes: GrazingMode[];
  /** For an incident s, and for an incident p. */
  solutions: Float64Array[];
  orders: Order<Polarized>[][];
  seconds: ElectromagneticScattering['seconds'];
  /** Of its meshes, from `shapeErrorOf`. */
  shapeError: number;
  /** The same on a far coarser mesh, to show up a chance agreement with the next. */
  rough?: Level | undefined;
}

function stopwatch(): () => number {
  let last = performance.now();
  return () => -(last - (last = performance.now())) / 1000;
}

export function* solveLevel(
  { problem, origin, green }: Setting,
  bodies: MeshedBody[],
): Steps<Level> {
  let shapeError = 0;
  for (const body of bodies) {
    shapeError = Math.max(shapeError, shapeErrorOf(body));
    yield;
  }
  const basis = yield* basisOf(bodies);
  const modes = bodies.length > 0 ? grazingModes(problem) : [];
  const system = yield* emptySystem(2 * basis.count + modes.length, LINEAR.length);
  const assembly = { problem, basis, system };
  writeRightSides(problem, basis, system);
  yield* writeBorder(problem, modes, basis, system);

  const lap = stopwatch();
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
  const solutions = yield* stage(1 - PROGRESS.factorization, 1, solveByLu(system));
  const factorization = lap();

  const orders: Level['orders'] = [];
  for (const [i, incoming] of LINEAR.entries()) {
    const sources = { points: basis.midpoints, strengths: strengthsOf(basis, solutions[i]) };
    orders.push(
      yield* ordersOf(problem, origin, sources, function* (outgoing, spectra) {
        yield;
        return radiate(problem, incoming, outgoing, spectra);
      }),
    );
  }
  return {
    bodies,
    basis,
    modes,
    solutions,
    orders,
    seconds: { periodic, interior, factorization },
    shapeError,
  };
}
