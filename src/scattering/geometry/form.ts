// A body's form: its surface as a map of the unit sphere, before it is stretched, turned and placed.
import { cross, dot, length, minus, plus, times, type Vector } from '../../math/vector';
import { gaussRule } from '../gauss';
import { directionOf } from './directions';
import { SampledMap, type SphereMap } from './sampled-map';

export interface Form {
  point: SphereMap;
  /**
   * A measure of a point's distance from the surface, relative to the form's size. It is below 1
   * inside, 1 on the surface and above 1 outside.
   */
  gauge: (point: Vector) => number;
  /** The enclosed volume, which is negative if the map reverses the sphere's orientation. */
  volume: () => number;
  /** The function ρ, if the map takes each direction s to ρ(s)·s. */
  radial?: (direction: Vector) => number;
}

/** The number of Gauss–Legendre nodes in cos θ for the integral of a radial form's volume. */
const VOLUME_RINGS = 48;
/** The steps in θ of the finest grid for any other form's volume. It is a multiple of 4. */
const GRID_RINGS = 128;

function integralOverSphere(f: (direction: Vector) => number): number {
  let sum = 0;
  for (const { at, weight } of gaussRule(VOLUME_RINGS, -1, 1)) {
    for (let j = 0; j < 2 * VOLUME_RINGS; j++)
      sum += weight * f(directionOf(Math.acos(at), (Math.PI * j) / VOLUME_RINGS));
  }
  return (sum * Math.PI) / VOLUME_RINGS;
}

/**
 * A star-shaped form. Its gauge is the Minkowski functional: the factor by which it must be scaled
 * for its surface to pass through the point.
 */
export function radialForm(radial: (direction: Vector) => number): Form {
  return {
    radial,
    point: (direction) => times(radial(direction), direction),
    gauge(point) {
      const distance = length(point);
      return distance === 0 ? 0 : distance / radial(times(1 / distance, point));
    },
    volume: () => integralOverSphere((direction) => radial(direction) ** 3) / 3,
  };
}

export const UNIT_SPHERE = /* @__PURE__ */ radialForm(() => 1);

/**
 * The signed volume inside a map: that of three nested grids of latitude and longitude on it,
 * extrapolated by Romberg's method. A quadrature of the Jacobian would fail on the usual map of a
 * superellipsoid, whose derivatives are infinite on the coordinate planes.
 */
function enclosedVolume(map: SphereMap): number {
  const angle = Math.PI / GRID_RINGS;
  const grid = Array.from({ length: GRID_RINGS + 1 }, (_, i) =>
    Array.from({ length: 2 * GRID_RINGS }, (_, j) => map(directionOf(i * angle, j * angle))),
  );
  const [fine, middle, coarse] = [1, 2, 4].map((stride) => {
    let sum = 0;
    for (let i = 0; i < GRID_RINGS; i += stride) {
      for (let j = 0; j < 2 * GRID_RINGS; j += stride) {
        const [upper, lower, next] = [grid[i], grid[i + stride], (j + stride) % (2 * GRID_RINGS)];
        const [a, b, c, d] = [upper[j], lower[j], lower[next], upper[next]];
        // This is 24 times the volume of the cone from the origin to the bilinear patch.
        sum += dot(plus(plus(a, b), plus(c, d)), cross(minus(c, a), minus(d, b)));
      }
    }
    return sum / 24;
  });
  return (64 * fine - 20 * middle + coarse) / 45;
}

/** The form of any one-to-one map of about unit size. Its gauge is 1 plus the signed distance. */
export function mappedForm(point: SphereMap, knownVolume?: number): Form {
  let [volume, samples]: [number | undefined, SampledMap?] = [knownVolume];
  const form: Form = {
    point,
    gauge: (target) =>
      1 + (samples ??= new SampledMap(point)).signedDistance(target, Math.sign(form.volume())),
    volume: () => (volume ??= enclosedVolume(point)),
  };
  return form;
}
