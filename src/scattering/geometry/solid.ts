// Every shape as one kind of thing: the surface radii ∘ (ρ(s) s) over the directions s.
import { length, times, type Vector } from '../../math/vector';
import type { Shape } from '../types';
import { spreadDirections } from './directions';
import { readLength } from './shapes';

/** About its own centre. */
export interface Solid {
  radii: Vector;
  /** ρ */
  radial: (direction: Vector) => number;
  /** Half the size of a box that holds it. */
  half: Vector;
}

/** ρ of a sphere or an ellipsoid. */
export const UNIT_RADIAL = (): number => 1;

const STAR_SAMPLES = 2000;
/** Room for what a star-shaped body reaches between those samples. */
const STAR_MARGIN = 1.1;

export function surfacePoint(
  { radii, radial }: Solid,
  direction: Vector,
  factor = radial(direction),
): Vector {
  return [
    factor * radii[0] * direction[0],
    factor * radii[1] * direction[1],
    factor * radii[2] * direction[2],
  ];
}

/** By how much the solid must grow for its surface to reach the point: below 1 inside. */
export function gauge({ radii, radial }: Solid, point: Vector): number {
  const scaled: Vector = [point[0] / radii[0], point[1] / radii[1], point[2] / radii[2]];
  const distance = length(scaled);
  return distance === 0 ? 0 : distance / radial(times(1 / distance, scaled));
}

function boxed(radii: Vector, radial: Solid['radial']): Solid {
  return { radii, radial, half: radii };
}

function starSolid(radius: (theta: number, phi: number) => unknown, name: string): Solid {
  const radial = ([x, y, z]: Vector): number => {
    const [theta, angle] = [Math.atan2(Math.sqrt(x * x + y * y), z), Math.atan2(y, x)];
    const phi = angle < 0 ? angle + 2 * Math.PI : angle;
    const value = radius(theta, phi);
    // Naming the angles is slow, and is left for a value that is about to be refused.
    return typeof value === 'number' && value >= 1e-30 && value <= 1e30
      ? value
      : readLength(value, `${name}.radius(${theta}, ${phi})`);
  };
  const points = spreadDirections(STAR_SAMPLES).map((direction) =>
    times(radial(direction), direction),
  );
  const [x, y, z] = [0, 1, 2].map(
    (axis) => STAR_MARGIN * Math.max(...points.map((point) => Math.abs(point[axis]))),
  );
  return { radii: [1, 1, 1], radial, half: [x, y, z] };
}

export function solidOf(shape: Shape, name: string): Solid {
  switch (shape.kind) {
    case 'sphere':
      return boxed([shape.radius, shape.radius, shape.radius], UNIT_RADIAL);
    case 'ellipsoid':
      return boxed(shape.radii, UNIT_RADIAL);
    case 'starShaped':
      return starSolid(shape.radius, name);
    case 'cylinder':
      return boxed(
        [shape.radius, shape.radius, shape.height / 2],
        ([x, y, z]) => 1 / Math.max(Math.sqrt(x * x + y * y), Math.abs(z)),
      );
    case 'box':
      return boxed(
        times(0.5, shape.size),
        ([x, y, z]) => 1 / Math.max(Math.abs(x), Math.abs(y), Math.abs(z)),
      );
  }
}
