// A smooth body: its radial factor as a series of harmonics, and its surface on a grid.
import { mismatch } from '../../arguments/errors';
import { toWorkspace, workspace } from '../../backend/memory';
import { along, times, type Vector } from '../../math/vector';
import { spreadDirections } from '../geometry/directions';
import type { Placed } from '../geometry/overlap';
import { type Solid, surfacePoint, UNIT_RADIAL } from '../geometry/solid';
import { pointAt, type Points, pointsFrom } from '../points';
import type { Steps } from '../../backend/steps';
import { GaussGrid } from './grid';
import {
  degreeNorms,
  derivativeSeries,
  harmonicCount,
  HIGHEST_DEGREE,
  seriesValue,
  sumSeries,
} from './harmonics';
import { MARGIN, RESOLVED_SHARE } from '../tuning';

export interface SmoothBody extends Solid, Placed {
  /** The coefficients of ρ. */
  series: Float64Array;
  /** The largest distance from the centre. */
  radius: number;
  /** About how much more the map from the sphere stretches one way than another. */
  distortion: number;
}

/** A body on the grid of one degree, about its own centre. */
export interface Sampled {
  body: SmoothBody;
  grid: GaussGrid;
  points: Points;
  /** Outward, and as long as the area for each unit of solid angle. */
  normals: Points;
  /** The coupling η of the combined field, times about that area. */
  couplings: Float64Array;
}

const CHECKS = 400;
/** How much larger than its root mean square a truncated series's error may be at a point. */
const PEAK_FACTOR = 30;
/** The relative rounding error of an expansion to the highest degree. */
const ROUNDING = 1e-13;

/** The shortest series that has ρ to `error` in the mean, confirmed off the grid against aliasing. */
function* expandRadial({ radial }: Solid, error: number, name: string): Steps<Float64Array> {
  for (let degree = HIGHEST_DEGREE / 4; degree <= HIGHEST_DEGREE; degree *= 2) {
    const grid = new GaussGrid(degree);
    const values = new Float64Array(grid.count);
    for (let i = 0; i < grid.count; i++) {
      values[i] = radial(pointAt(grid.directions, i));
      if (i % grid.perRing === 0) yield;
    }
    const coefficients = new Float64Array(harmonicCount(degree));
    yield* grid.analyse(values, coefficients);
    const norms = degreeNorms(coefficients);
    let kept = degree;
    while (kept > 0 && Math.hypot(...norms.slice(kept)) <= error * Math.sqrt(4 * Math.PI)) kept--;
    if (kept > RESOLVED_SHARE * degree) continue;
    const series = toWorkspace(coefficients.subarray(0, harmonicCount(kept)));
    const checks = spreadDirections(CHECKS);
    const sums = workspace(CHECKS);
    yield sumSeries(
      series,
      pointsFrom(CHECKS, (i) => checks[i]),
      sums,
    );
    if (
      checks.every((direction, i) => Math.abs(sums[i] - radial(direction)) <= PEAK_FACTOR * error)
    )
      return series;
  }
  throw mismatch(
    `${name}.radius`,
    'a smooth function on the sphere, the poles included',
    `one that harmonics up to degree ${RESOLVED_SHARE * HIGHEST_DEGREE} do not resolve to this tolerance`,
  );
}

export function* smoothBody(
  solid: Solid & Placed,
  k: number,
  tolerance: number,
  name: string,
): Steps<SmoothBody> {
  const factors = spreadDirections(CHECKS).map(solid.radial);
  const [least, most] = [Math.min(...factors), Math.max(...factors)];
  const [shortest, longest] = [Math.min(...solid.radii), Math.max(...solid.radii)];
  const radius = most * longest;
  // Moving the surface by δ changes an amplitude by at most about δ·max(k, 1/radius).
  const error = most * Math.max(ROUNDING, tolerance / (MARGIN.surface * Math.max(1, k * radius)));
  const series =
    solid.radial === UNIT_RADIAL
      ? toWorkspace([Math.sqrt(4 * Math.PI)])
      : yield* expandRadial(solid, error, name);
  const distortion = (longest / shortest) * Math.sqrt(most / least);
  return {
    ...solid,
    series,
    radius,
    distortion,
    radial: (direction) => seriesValue(series, direction),
  };
}

export function* sample(body: SmoothBody, k: number, grid: GaussGrid): Steps<Sampled> {
  const { count, directions } = grid;
  const sums: Float64Array[] = [];
  for (const series of [body.series, ...derivativeSeries(body.series)]) {
    const out = workspace(count);
    yield sumSeries(series, directions, out);
    sums.push(out);
  }
  const [factor, p, q, byPhi] = sums;
  const [a, b, c] = body.radii;
  const points = pointsFrom(count, (i) => surfacePoint(body, pointAt(directions, i), factor[i]));
  const normals = pointsFrom(count, (i): Vector => {
    const [x, y, z] = pointAt(directions, i);
    const square = x * x + y * y;
    const gradient = along(
      times((p[i] * z - q[i]) / square, [x * z, y * z, -square]),
      byPhi[i] / square,
      [-y, x, 0],
    );
    const normal = times(factor[i], along(times(factor[i], [x, y, z]), -1, gradient));
    return [b * c * normal[0], c * a * normal[1], a * b * normal[2]];
  });
  const coupling = Math.max(k, 1 / body.radius) * Math.cbrt(a * b * c) ** 2;
  return {
    body,
    grid,
    points,
    normals,
    couplings: toWorkspace(factor.map((value) => coupling * value * value)),
  };
}
