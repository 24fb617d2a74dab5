// The surroundings of an array that has a stack below it, above it, or both.
import type { Steps } from '../../backend/steps';
import type { Vector } from '../../math/vector';
import type { Basis } from '../electromagnetic/basis';
import type { MeshedBody } from '../electromagnetic/bodies';
import type { Surroundings } from '../electromagnetic/surroundings';
import type { Problem } from '../problem';
import { STACK_ORDERS } from '../tuning';
import { stackedOrders } from './amplitudes';
import { couplingOf, writeCoupling } from './coupling';
import { cutoffFor } from './cutoff';
import { stackedWaves } from './field';
import type { Stacks } from './read';
import { mediaOf, structureOf } from './structure';

export function* stackedSurroundings(
  { problem, origin, stacks }: { problem: Problem; origin: Vector; stacks: Stacks },
  bodies: MeshedBody[],
  basis: Basis,
): Steps<Surroundings> {
  const structure = structureOf(problem, origin, stacks, bodies);
  // A returning order crosses the gap twice.
  const cutoff = cutoffFor(structure, bodies, STACK_ORDERS.decay / 2);
  const coupling = yield* couplingOf(structure, basis, cutoff);
  return {
    unknowns: 2 * coupling.bordered.length,
    stacking: {
      bare: [yield* stackedOrders(coupling, 's'), yield* stackedOrders(coupling, 'p')],
      isLossy: mediaOf(structure).some(({ permittivity }) => permittivity.im > 0),
      hasTooFewOrders: cutoff.hasTooFewOrders,
    },
    write: (system) => writeCoupling(coupling, system),
    ordersOf: (solution, incoming) => stackedOrders(coupling, incoming, solution),
    wavesOf: (solution, polarization) => stackedWaves(coupling, bodies, solution, polarization),
  };
}
