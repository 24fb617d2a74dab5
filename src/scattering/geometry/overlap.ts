// Refusing bodies that overlap each other or their images.
import { withCode } from '../../arguments/errors';
import { length, minus, plus, times, type Vector } from '../../math/vector';
import type { Lattice } from '../lattice';
import { tooLarge } from '../memory';
import type { Steps } from '../../backend/steps';
import { descend, spreadDirections } from './directions';
import { gauge, type Solid, surfacePoint } from './solid';

export interface Placed {
  place: Vector;
  /** Half the size of a box about `place` that holds the body. */
  half: Vector;
}

/** Whether the first body meets the second, whose centre is at `offset` from its own. */
export type Meeting<Body> = (first: Body, second: Body, offset: Vector) => Steps<boolean>;

/** Bodies that are closer than this share of their size count as touching. */
export const CLEARANCE = 1e-4;
/** In the shortest period. It bounds the images that a body can have for neighbours. */
const LARGEST_BODY = 64;
const SAMPLES = 1000;
/** The best few samples are each followed downhill. */
const DESCENTS = 6;

let directions: Vector[] | undefined;

/** Whether some of the first surface lies in the second solid. */
function enters(first: Solid, second: Solid, offset: Vector): boolean {
  const depth = (direction: Vector): number =>
    gauge(second, minus(surfacePoint(first, direction), offset));
  directions ??= spreadDirections(SAMPLES);
  return directions
    .map((direction) => ({ direction, value: depth(direction) }))
    .sort((a, b) => a.value - b.value)
    .slice(0, DESCENTS)
    .some(
      ({ direction }) =>
        descend(depth, direction, Math.sqrt((4 * Math.PI) / SAMPLES), CLEARANCE / 100).value <
        1 + CLEARANCE,
    );
}

export function* solidsMeet(first: Solid, second: Solid, offset: Vector): Steps<boolean> {
  if (enters(first, second, offset)) return true;
  yield;
  return enters(second, first, times(-1, offset));
}

function overlapError(i: number, j: number, advice: string): RangeError {
  const other = i === j ? 'its own periodic image' : `bodies[${j}] or a periodic image of it`;
  return withCode(
    new RangeError(`bodies[${i}] overlaps or touches ${other}${advice}`),
    'ERR_BODIES_OVERLAP',
  );
}

/** For the message, `firstNumber` is that of the first of these bodies, and `advice` its end. */
export function* refuseOverlaps<Body extends Placed>(
  lattice: Lattice,
  bodies: Body[],
  meet: Meeting<Body>,
  { firstNumber = 0, advice = '' } = {},
): Steps {
  const [shortest] = lattice.periods;
  for (const [i, body] of bodies.entries()) {
    if (2 * Math.max(...body.half) <= LARGEST_BODY * length(shortest)) continue;
    if (yield* meet(body, body, shortest))
      throw overlapError(firstNumber + i, firstNumber + i, advice);
    throw tooLarge(
      `bodies[${firstNumber + i}] is larger than the limit of ${LARGEST_BODY} times the shortest period`,
    );
  }
  for (const [i, first] of bodies.entries()) {
    for (let j = i; j < bodies.length; j++) {
      const offset = minus(bodies[j].place, first.place);
      for (const shift of lattice.near(
        offset,
        times(1 + CLEARANCE, plus(first.half, bodies[j].half)),
      )) {
        if (i === j && length(shift) === 0) continue;
        if (yield* meet(first, bodies[j], minus(offset, shift)))
          throw overlapError(firstNumber + i, firstNumber + j, advice);
        yield;
      }
    }
    yield;
  }
}
