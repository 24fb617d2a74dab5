// The degrees of the harmonics: where they start, how they rise, and where they end.
import { tooLarge } from '../memory';
import type { SmoothBody } from './body';
import { degreeOf } from './harmonics';
import type { Neighbour } from './neighbours';
import {
  DEGREE_GROWTH,
  DEGREE_STEP,
  EXCESS_BANDWIDTH,
  LEAST_DEGREE,
  SLOWEST_FALL,
} from '../tuning';

/** The work grows as the sixth power of the degree, and takes minutes here. */
export const MOST_DEGREE = 80;

/** Where the harmonics of a plane wave have fallen to the root of the tolerance, as an amplitude is quadratic in them. */
export function degreeAlone({ radius, series }: SmoothBody, k: number, tolerance: number): number {
  const size = k * radius;
  const ofWave =
    size + EXCESS_BANDWIDTH * (-Math.log10(tolerance) / 2) ** (2 / 3) * Math.cbrt(size);
  return Math.ceil(Math.max(LEAST_DEGREE, ofWave, degreeOf(series) / 2));
}

/** Likewise for the harmonics of a neighbour's field, which fall as the radius over the distance. */
export function degreesAmong(
  neighbours: Neighbour[],
  bodies: SmoothBody[],
  alone: number[],
  tolerance: number,
): number[] {
  const degrees = [...alone];
  for (const { target, distance } of neighbours.filter((each) => each.distance > 0)) {
    const fall = Math.min(SLOWEST_FALL, bodies[target].radius / distance);
    const degree = Math.log(tolerance) / (2 * Math.log(fall));
    degrees[target] = Math.max(degrees[target], Math.ceil(degree));
  }
  return degrees;
}

export const raised = (degrees: number[]): number[] =>
  degrees.map((degree) => Math.ceil(DEGREE_GROWTH * degree) + DEGREE_STEP);

export function refuseHighDegrees(degrees: number[]): void {
  const i = degrees.findIndex((degree) => degree > MOST_DEGREE);
  if (i >= 0)
    throw tooLarge(
      `bodies[${i}] needs harmonics of degree ${degrees[i]}, past the limit of ${MOST_DEGREE}`,
    );
}

/** Whether, at the rate of all the steps so far, even twice the highest degree would not do. */
export function isHopeless(
  history: { degree: number; error: number }[],
  tolerance: number,
): boolean {
  const [first, last] = [history[0], history[history.length - 1]];
  if (history.length < 4 || last.degree < MOST_DEGREE / 2) return false;
  const rate = Math.log(first.error / last.error) / (last.degree - first.degree);
  return rate * (2 * MOST_DEGREE - last.degree) < Math.log(last.error / tolerance);
}
