// What the currents of a solution excite in each order: in the core, and through each stack.
import type { Steps } from '../../backend/steps';
import { add, multiply, times, ZERO } from '../../math/complex';
import type { Complex } from '../../types';
import { S_AND_P } from '../electromagnetic/polarization';
import { type Channel, channelOf, weightedSum, leavingOf, responseOf } from './channel';
import type { Coupling } from './coupling';
import type { FloquetOrder } from './floquet';
import { batchesOf } from './projector';

export interface Excitation {
  channel: Channel;
  /** The coefficient of each profile, in the part of the core's field that the stacks return. */
  returned: Complex[];
  /** The coefficient of the wave that leaves through each side. */
  leaving: Complex[];
}

/** The coefficients of the core's two solutions, which a bordered channel has among the unknowns. */
function coefficientsOf(
  { structure, projector, bordered }: Coupling,
  channel: Channel,
  strengths: Complex[],
  solution: Float64Array,
): Complex[] {
  const { m, n } = channel.waves.order;
  const index = bordered.findIndex(
    ({ waves: { order }, polarization }) =>
      order.m === m && order.n === n && polarization === channel.polarization,
  );
  if (index < 0) return responseOf(channel).map((row) => weightedSum(row, strengths));
  return [0, 1].map((j) => {
    const at = 2 * (projector.basis.count + index) + j;
    return times(structure.problem.k, { re: solution[at], im: solution[solution.length / 2 + at] });
  });
}

/** For each order, the excitations of its s and its p channel. There are none without bodies. */
export function* excitationsOf(
  coupling: Coupling,
  orders: FloquetOrder[],
  solution: Float64Array,
): Steps<Excitation[][]> {
  const { structure, projector } = coupling;
  if (projector.basis.count === 0) return orders.map(() => []);
  const excitations: Excitation[][] = [];
  for (const batch of batchesOf(structure, orders)) {
    const projections = yield* projector.project(batch);
    for (const [i, waves] of batch.entries()) {
      const both = S_AND_P.map((polarization) => {
        const channel = channelOf(structure, waves, polarization);
        const strengths = projections[i].map((each) =>
          projector.strengthOf(each, polarization, solution),
        );
        const coefficients = coefficientsOf(coupling, channel, strengths, solution);
        const returned = waves.corrections.map((correction, j) =>
          add(multiply(correction, strengths[j]), coefficients[j] ?? ZERO),
        );
        const leaving = leavingOf(structure, channel, coefficients, strengths);
        return { channel, returned, leaving };
      });
      excitations.push(both);
      yield;
    }
  }
  return excitations;
}
