// Directions in space.
import { cross, unit, type Vector } from '../../math/vector';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function directionOf(theta: number, phi: number): Vector {
  return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
}

/** Evenly spread, on a Fibonacci spiral that shares no pattern with any grid. */
export function spreadDirections(count: number): Vector[] {
  return Array.from({ length: count }, (_, i) =>
    directionOf(Math.acos(1 - (2 * i + 1) / count), GOLDEN_ANGLE * i),
  );
}

/** Two unit vectors across a direction, and across each other. */
export function tangentsOf(direction: Vector): [Vector, Vector] {
  const first = unit(cross(Math.abs(direction[2]) < 0.5 ? [0, 0, 1] : [1, 0, 0], direction));
  return [first, cross(direction, first)];
}

/** A direction nearby where `f` is least, by a compass search whose bearings turn at each round. */
export function descend(
  f: (direction: Vector) => number,
  start: Vector,
  firstStep: number,
  lastStep: number,
): { direction: Vector; value: number } {
  const [bearings, mostRounds] = [6, 200];
  let best = { direction: start, value: f(start) };
  for (let round = 0, step = firstStep; step > lastStep && round < mostRounds; round++) {
    const from = best;
    const [u, v] = tangentsOf(from.direction);
    for (let i = 0; i < bearings; i++) {
      const angle = GOLDEN_ANGLE * round + (2 * Math.PI * i) / bearings;
      const [a, b] = [step * Math.cos(angle), step * Math.sin(angle)];
      const [x, y, z] = from.direction;
      const direction = unit([
        x + a * u[0] + b * v[0],
        y + a * u[1] + b * v[1],
        z + a * u[2] + b * v[2],
      ]);
      const value = f(direction);
      if (value < best.value) best = { direction, value };
    }
    if (best === from) step /= 2;
  }
  return best;
}
