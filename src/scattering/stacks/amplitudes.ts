// The orders that propagate in either half-space, with their amplitudes and efficiencies.
import type { Steps } from '../../backend/steps';
import { add, exponential, modulus, multiply, times } from '../../math/complex';
import { minus } from '../../math/vector';
import type { Complex } from '../../types';
import { type Linear, S_AND_P } from '../electromagnetic/polarization';
import { planeWave } from '../problem';
import type { Order, Polarized } from '../types';
import { unitValueOf } from './background';
import type { Coupling } from './coupling';
import { leastRadiusOf } from './cutoff';
import { type Excitation, excitationsOf } from './excitation';
import { type FloquetOrder, isSpecular, rateIn } from './floquet';
import { isTransparent } from './read';

/** The wavenumber along z in the lower and the upper half-space, or 0 where it is not real. */
function gammasOf({ structure: { problem, sides } }: Coupling, order: FloquetOrder): number[] {
  return sides.map(({ end }) => (isTransparent(end) ? 0 - rateIn(problem, order, end).im : 0));
}

function orderOf(
  { structure: { problem, origin, sides }, backgrounds }: Coupling,
  incoming: Linear,
  { order, gammas }: { order: FloquetOrder; gammas: number[] },
  excitations: Excitation[],
): Order<Polarized> {
  const phase = planeWave(minus(problem.incident, order.wave), origin);
  const [t, r] = sides.map(({ end, thickness, reference }, face): Polarized => {
    const toReference = exponential({ re: 0, im: gammas[face] * (reference - thickness) });
    const [s, p] = S_AND_P.map((polarization, i) => {
      let value: Complex = { re: 0, im: 0 };
      if (gammas[face] === 0) return value;
      if (excitations.length > 0) {
        const { channel, leaving } = excitations[i];
        const [unit] = channel.outgoing[face].at(thickness);
        value = multiply(multiply(phase, toReference), multiply(leaving[face], unit));
      }
      if (isSpecular(order) && polarization === incoming)
        value = add(value, backgrounds[incoming].leaving[face]);
      return times(1 / unitValueOf(polarization, end), value);
    });
    return { s, p };
  });
  const [transmittance, reflectance] = [t, r].map(
    ({ s, p }, face) => (gammas[face] / -problem.incident[2]) * (modulus(s) ** 2 + modulus(p) ** 2),
  );
  const { m, n, wave } = order;
  const [gammaBelow, gamma] = gammas;
  return {
    m,
    n,
    reflectance,
    transmittance,
    r,
    t,
    waveVector: [wave[0], wave[1]],
    gamma,
    gammaBelow,
  };
}

/** Without a solution, these are the orders of the bare stacks. */
export function* stackedOrders(
  coupling: Coupling,
  incoming: Linear,
  solution?: Float64Array,
): Steps<Order<Polarized>[]> {
  const radius = leastRadiusOf(coupling.structure);
  const propagating = coupling.orders
    .filter(({ wavenumber }) => Math.abs(wavenumber) <= radius)
    .map((order) => ({ order, gammas: gammasOf(coupling, order) }))
    .filter(({ gammas }) => Math.max(...gammas) > 0);
  const list = propagating.map(({ order }) => order);
  const excitations = solution && (yield* excitationsOf(coupling, list, solution));
  return propagating
    .map((each, i) => orderOf(coupling, incoming, each, excitations?.[i] ?? []))
    .sort((a, b) => a.m - b.m || a.n - b.n);
}
