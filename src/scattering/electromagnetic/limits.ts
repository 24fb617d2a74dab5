// Where the discretized equations lose their balance, and would be wrong without a sign of it.
import { outOfRange } from '../../arguments/errors';
import { length } from '../../math/vector';
import { woodAnomaly } from '../../green/anomalies';
import { orderGrid, pointsWithin } from '../../green/enumerate';
import { lengthOf, waveVector } from '../../green/geometry';
import type { Problem } from '../problem';
import type { MeshedBody } from './bodies';

/** Of k. A lossless box loses 6e-5 of the energy at ten times this, and 1e-2 at a tenth. */
const LEAST_CLEARANCE = 1e-6;
/** Of k times a body's radius. Below it the terms in 1/k drown those in k. */
const LEAST_SIZE = 1e-4;

/** The specular order is exempt: at grazing incidence the energy is still conserved. */
export function refuseNearAnomaly({ k, geometry, incident, lattice }: Problem): void {
  for (const [m, n] of pointsWithin(orderGrid(geometry), k * (1 + 2 * LEAST_CLEARANCE))) {
    const wave = waveVector(geometry, m, n);
    const specular =
      Math.hypot(wave.x.hi - incident[0], wave.y.hi - incident[1]) * length(lattice.periods[1]) < 1;
    if (!specular && Math.abs(lengthOf(wave) / k - 1) < LEAST_CLEARANCE) {
      throw woodAnomaly(
        geometry,
        m,
        n,
        `This solver needs k or theta to be further from it than ${LEAST_CLEARANCE} of k.`,
      );
    }
  }
}

export function refuseTinyBodies({ k }: Problem, bodies: MeshedBody[]): void {
  bodies.forEach(({ surface }, i) => {
    const size =
      k * surface.vertices.reduce((radius, vertex) => Math.max(radius, length(vertex)), 0);
    if (size < LEAST_SIZE)
      throw outOfRange(`k times the radius of bodies[${i}]`, `at least ${LEAST_SIZE}`, size);
  });
}
