// Checks that the bodies lie between the planes of the stacks, and that no plane is too far away.
import { mismatch, outOfRange, withCode } from '../../arguments/errors';
import type { Steps } from '../../backend/steps';
import { length } from '../../math/vector';
import type { MeshedBody } from '../electromagnetic/bodies';
import { reachAlongZ } from '../geometry/solid';
import { boundsOf } from '../geometry/surface';
import { isWithinCoordinateLimit, type Problem } from '../problem';
import type { Stacks } from './read';

/**
 * A body may pass a plane by `ofSize` times its size, and still count as touching it. A mesh file's
 * single-precision coordinates add a rounding error of `ofHeight` times the plane's |z|, which is
 * allowed too, up to `maxRounding` times the body's size.
 */
const CONTACT_TOLERANCE = { ofSize: 1e-6, ofHeight: 2 ** -23, maxRounding: 1e-3 };

/** The lowest or the highest z of a body as the caller gave it, before any meshing. */
function extremeOf({ center, solid, given, surface }: MeshedBody, direction: 1 | -1): number {
  if (solid) return center[2] + direction * reachAlongZ(solid, direction);
  const { low, high } = boundsOf((given ?? surface).vertices);
  return center[2] + (direction > 0 ? high : low)[2];
}

export function* refuseCrossings(problem: Problem, stacks: Stacks, bodies: MeshedBody[]): Steps {
  for (const [name, direction] of [
    ['below', -1],
    ['above', 1],
  ] as const) {
    if (!stacks[name]) continue;
    const { z, layers } = stacks[name];
    if (!isWithinCoordinateLimit(problem, [0, 0, z]))
      throw mismatch(`${name}.z`, 'within 1e9 periods of the origin', String(z));
    const total = layers.reduce((sum, { thickness }) => sum + thickness, 0);
    if (!isWithinCoordinateLimit(problem, [0, 0, total]))
      throw outOfRange(`the total thickness of ${name}.layers`, 'at most 1e9 periods', total);
    for (const [i, body] of bodies.entries()) {
      const [extreme, size] = [extremeOf(body, direction), 2 * length(body.half)];
      const rounding = Math.min(
        CONTACT_TOLERANCE.ofHeight * Math.abs(z),
        CONTACT_TOLERANCE.maxRounding * size,
      );
      const depth = direction * (extreme - z);
      if (depth > CONTACT_TOLERANCE.ofSize * size + rounding) {
        const message =
          `bodies[${i}] crosses the plane ${name}.z = ${z}, and reaches ` +
          `${Number(depth.toPrecision(7))} into the stack. A body may only touch a stack, so move ` +
          `it ${direction > 0 ? 'down' : 'up'} by that much. A shape's center is at half its height.`;
        throw withCode(new RangeError(message), 'ERR_BODIES_OVERLAP');
      }
      yield;
    }
  }
}
