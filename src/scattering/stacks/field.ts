// The plane waves of the field: in the core those that the stacks return, which the currents' own
// field completes, and beyond the core the whole field, as a Rayleigh expansion in each medium.
import { workspace } from '../../backend/memory';
import type { Steps } from '../../backend/steps';
import { add, divide, times } from '../../math/complex';
import type { Complex } from '../../types';
import type { MeshedBody } from '../electromagnetic/bodies';
import { S_AND_P } from '../electromagnetic/polarization';
import type { PlaneWaves } from '../electromagnetic/surroundings';
import { spectraOf } from '../orders';
import { pointsFrom } from '../points';
import type { Polarized } from '../types';
import type { Coupling } from './coupling';
import { cutoffFor, leastRadiusOf } from './cutoff';
import { type Excitation, excitationsOf } from './excitation';
import { type FloquetOrder, isSpecular, ordersWithin } from './floquet';
import { scaled, type State } from './layers';
import { HOST } from './read';
import { CORE_MARGIN, maxWavenumberOf, mediaWithin, type Structure } from './structure';

/** An order is left out where it has decayed by e to this power. */
const DECAY = 16;
/** The most doubles that are kept of the orders' amplitudes at the heights seen so far. */
const MAX_CACHED = 2 ** 23;

const ZERO: Complex = { re: 0, im: 0 };

/** The components of an order's electric field along ẑ × u, along ẑ and along iu. */
type Components = Complex[];

/** Where a height lies: in the core if `face` is −1, and otherwise at a depth in that side. */
interface Place {
  z: number;
  face: number;
  depth: number;
  permittivity: Complex;
}

function placeOf({ sides }: Structure, z: number): Place {
  const depths = sides.map((side) => side.direction * (z - side.z));
  const face = depths.findIndex((depth) => depth > 0);
  const [{ permittivity }] = face < 0 ? [HOST] : mediaWithin(sides[face], depths[face]).slice(-1);
  return { z, face, depth: Math.max(...depths), permittivity };
}

/** `s` and `p` are the states of the two polarizations, with their slopes along +z. */
function componentsOf(k: number, order: FloquetOrder, place: Place, [s, p]: State[]): Components {
  return [s[0], times(order.wavenumber / k, divide(p[0], place.permittivity)), times(1 / k, p[1])];
}

function scatteredAt({ problem, sides }: Structure, both: Excitation[], place: Place): Components {
  const { z, face, depth } = place;
  const { order, profiles } = both[0].channel.waves;
  if (face < 0) {
    const factors = profiles.map((profile) => profile(z));
    return [both[0], both[1], both[1]].map(({ returned }, part) =>
      returned.reduce((sum, value, i) => add(sum, times(factors[i][part], value)), ZERO),
    );
  }
  const states = both.map(({ channel, leaving }): State => {
    const [value, slope] = scaled(leaving[face], channel.outgoing[face].at(depth));
    return [value, times(sides[face].direction, slope)];
  });
  return componentsOf(problem.k, order, place, states);
}

/**
 * A smooth step from 1 to 0 as x goes from 0 to 1. On the plane that a body stands on, the orders do
 * not decay, and a series that ended abruptly would ring far from the body.
 */
function taper(x: number): number {
  return x <= 0 ? 1 : x >= 1 ? 0 : 1 / (1 + Math.exp(1 / (1 - x) - 1 / x));
}

export function* stackedWaves(
  coupling: Coupling,
  bodies: MeshedBody[],
  solution: Float64Array,
  polarization: Polarized,
): Steps<PlaneWaves> {
  const { structure, specular, backgrounds } = coupling;
  const { problem, sides } = structure;
  const flat = Math.max(
    leastRadiusOf(structure) + DECAY / (CORE_MARGIN * Math.sqrt(problem.lattice.area)),
    cutoffFor(structure, bodies, 2 * DECAY).radius / 2,
  );
  const orders = bodies.length > 0 ? yield* ordersWithin(problem, 2 * flat) : [specular];
  const excitations = yield* excitationsOf(coupling, orders, solution);
  const [count, points] = [orders.length, pointsFrom(orders.length, (i) => orders[i].wave)];
  const densest = maxWavenumberOf(structure);

  function* amplitudesAt(z: number): Steps<Float64Array> {
    const place = placeOf(structure, z);
    const distance = Math.abs(place.depth) + Math.min(sides[0].gap, sides[1].gap);
    const amplitudes = new Float64Array(6 * count);
    const addOrder = (i: number, weight: number, [across, up, along]: Components): void => {
      const [ux, uy] = orders[i].along;
      const turned = { re: -along.im, im: along.re };
      const x = add(times(-uy, across), times(ux, turned));
      const y = add(times(ux, across), times(uy, turned));
      [x, y, up].forEach(({ re, im }, axis) => {
        amplitudes[2 * axis * count + i] += weight * re;
        amplitudes[(2 * axis + 1) * count + i] += weight * im;
      });
    };
    const bare = S_AND_P.map((key) => scaled(polarization[key], backgrounds[key].at(z)));
    addOrder(orders.findIndex(isSpecular), 1, componentsOf(problem.k, specular, place, bare));
    for (let i = 0; i < count && excitations[i].length > 0; i++) {
      const radius = Math.abs(orders[i].wavenumber);
      if (distance * Math.sqrt(radius ** 2 - densest ** 2) > DECAY) break;
      addOrder(i, taper(radius / flat - 1), scatteredAt(structure, excitations[i], place));
      if (i % 256 === 0) yield;
    }
    return amplitudes;
  }

  const cache = new Map<number, Float64Array>();
  return {
    areWholeField: ([, , z]) => placeOf(structure, z).face >= 0,
    *at(targets) {
      const fields: Complex[][] = [];
      const strengths = workspace(6 * count);
      for (const z of new Set(targets.map((target) => target[2]))) {
        if (cache.size * 6 * count > MAX_CACHED) cache.clear();
        const amplitudes = cache.get(z) ?? (yield* amplitudesAt(z));
        cache.set(z, amplitudes);
        strengths.set(amplitudes);
        // A sum over orders at a point is a Fourier sum with the roles of the two exchanged.
        const indices = targets.flatMap((target, i) => (target[2] === z ? [i] : []));
        const waves = indices.map((i) => [-targets[i][0], -targets[i][1], 0]);
        const sums = yield* spectraOf(waves, points, strengths);
        indices.forEach((i, j) => (fields[i] = sums[j]));
      }
      return fields;
    },
  };
}
