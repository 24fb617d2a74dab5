// The total electric field E = Eᵢ + ik ∫ G J + (i/k) ∫ ∇G ∇·J − ∫ ∇G × M. It uses the same
// quadrature as the matrix: the edge-midpoint rule, with singularity subtraction for near
// triangles.
import { MOMENTS } from '../../contract/static-moments';
import { add, multiply, subtract, times } from '../../math/complex';
import { along, cross, minus, plus, type Vector } from '../../math/vector';
import type { Complex } from '../../types';
import type { Radiator } from '../field';
import { gauge } from '../geometry/solid';
import { encloses } from '../geometry/surface';
import type { PeriodicGreen } from '../periodic-green';
import { planeWave, type Problem } from '../problem';
import { directSummation, type Sums } from '../source-sums';
import type { Basis } from './basis';
import type { MeshedBody } from './bodies';
import { type MomentConsumer, MomentBatch, POINT_RULE, vectorAt } from './moments';
import { elementsNear } from './operators';
import type { PlaneWaves } from './surroundings';
import { DIVERGENCE, ELECTRIC, MAGNETIC } from './waves';
import { NEAR_DISTANCE_RATIO } from '../tuning';

export interface Solved {
  problem: Problem;
  bodies: MeshedBody[];
  basis: Basis;
  waves: PlaneWaves;
  green: PeriodicGreen;
  solution: Float64Array;
  strengths: Float64Array;
}

/** A field point, treated as a test triangle of zero size. `total` accumulates its field. */
interface Probe {
  corners: Vector[];
  total: Complex[];
}

const ZERO: Vector = [0, 0, 0];
const I = { re: 0, im: 1 };

/**
 * Adds the field of the currents, by the midpoint rule alone, to that of the plane waves. `sum` gives
 * one source strength summed against G (derivative 0) or against a component of ∇G (1 to 3).
 */
function fieldByMidpointRule(
  k: number,
  waves: Complex[],
  sum: (strength: number, derivative: number) => Complex,
): Complex[] {
  return waves.map((component, a) => {
    const [b, c] = [(a + 1) % 3, (a + 2) % 3];
    const electricTerm = multiply(
      I,
      add(times(k, sum(ELECTRIC + a, 0)), times(1 / k, sum(DIVERGENCE, 1 + a))),
    );
    const magneticTerm = subtract(sum(MAGNETIC + b, 1 + c), sum(MAGNETIC + c, 1 + b));
    return add(component, add(electricTerm, magneticTerm));
  });
}

/** Returns the callback that adds a near triangle's singular correction to a probe's field. */
function nearFieldCorrector({
  problem: { k },
  basis: { count },
  solution,
}: Solved): MomentConsumer<Probe> {
  return ({ test: { total }, source, offset }, moments) => {
    source.corners.forEach((q, j) => {
      const [electric, magnetic] = [source.functions[j], count + source.functions[j]].map((n) =>
        times(source.signs[j], { re: solution[n], im: solution[solution.length / 2 + n] }),
      );
      const potential = moments.map((part) =>
        along(vectorAt(part, MOMENTS.at.vector), -part[MOMENTS.at.scalar], q),
      );
      const gradient = moments.map((part) => vectorAt(part, MOMENTS.at.gradient));
      const curl = gradient.map((part) => cross(part, minus(offset, q)));
      for (let a = 0; a < 3; a++) {
        const [re, im] = [0, 1].map((part) => (k / 2) * potential[part][a] + gradient[part][a] / k);
        const magneticTerm = multiply(magnetic, { re: curl[0][a] / 2, im: curl[1][a] / 2 });
        total[a] = add(total[a], subtract(multiply(electric, { re: -im, im: re }), magneticTerm));
      }
    });
  };
}

export function electromagneticRadiator(solved: Solved): Radiator {
  const { problem, bodies, basis, green, waves, strengths } = solved;
  const { k, incident, lattice } = problem;
  return {
    components: 3,
    summation: directSummation({ points: basis.midpoints, strengths }, green, { gradient: true }),
    contains: (point) =>
      bodies.some(({ place, half, surface, solid }) => {
        const offset = minus(point, place);
        const images = (reach: Vector): Vector[] =>
          [...lattice.near(offset, reach)].map((shift) => minus(offset, shift));
        return (
          (solid && images(solid.half).some((relative) => gauge(solid, relative) < 1)) ||
          images(half).some((relative) => encloses(surface, relative))
        );
      }),
    *totalAt(targets, sums: Sums) {
      const batch = yield* MomentBatch.create(
        POINT_RULE,
        { re: k, im: 0 },
        nearFieldCorrector(solved),
      );
      const totals = yield* waves.at(targets);
      for (const [i, target] of targets.entries()) {
        if (waves.areWholeField(target)) continue;
        totals[i] = fieldByMidpointRule(k, totals[i], (strength, derivative) =>
          sums(i, strength, derivative),
        );
        const test = { corners: [ZERO, ZERO, ZERO], total: totals[i] };
        for (const { place, half, maxElementRadius, elements } of basis.patches) {
          // A point has no outer quadrature to average out the error, so it is given the radius of
          // the largest triangle when near triangles are selected.
          const margin = 2 * NEAR_DISTANCE_RATIO * maxElementRadius;
          for (const shift of lattice.near(
            minus(target, place),
            plus(half, [margin, margin, margin]),
          )) {
            const [relative, phase] = [minus(target, shift), planeWave(incident, shift)];
            for (const source of elementsNear(elements, relative, maxElementRadius))
              yield* batch.add({ test, source, offset: minus(relative, source.centroid), phase });
          }
        }
        yield;
      }
      yield* batch.finish();
      return totals;
    },
  };
}
