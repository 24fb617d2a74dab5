// Where the discretized equations lose their balance, and would be wrong without a sign of it.
import { outOfRange } from '../../arguments/errors';
import { length } from '../../math/vector';
import type { Problem } from '../problem';
import type { MeshedBody } from './bodies';

/** Of k times a body's radius. Below it the terms in 1/k drown those in k. */
const LEAST_SIZE = 1e-4;

export function refuseTinyBodies({ k }: Problem, bodies: MeshedBody[]): void {
  bodies.forEach(({ surface }, i) => {
    const size =
      k * surface.vertices.reduce((radius, vertex) => Math.max(radius, length(vertex)), 0);
    if (size < LEAST_SIZE)
      throw outOfRange(`k times the radius of bodies[${i}]`, `at least ${LEAST_SIZE}`, size);
  });
}
