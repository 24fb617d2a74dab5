// Builds the public result for one polarization by superposing the s and p solutions.
import { plus } from '../../math/vector';
import { fieldMethods } from '../field';
import { absorptanceOf } from '../orders';
import { runInTimeSlice } from '../../backend/time-slice';
import type { ElectromagneticScattering, Polarized } from '../types';
import { estimateOrders } from './estimate';
import { electromagneticRadiator } from './field';
import type { Level, SolveContext } from './level';
import { S_AND_P, readPolarization } from './polarization';
import { strengthsOf } from './waves';

function solutionFor({ solutions }: Level, polarization: Polarized): Float64Array {
  const size = solutions[0].length / 2;
  const sum = new Float64Array(2 * size);
  solutions.forEach((x, side) => {
    const { re, im } = polarization[S_AND_P[side]];
    for (let i = 0; i < size; i++) {
      sum[i] += re * x[i] - im * x[size + i];
      sum[size + i] += re * x[size + i] + im * x[i];
    }
  });
  return sum;
}

/**
 * The last level supplies the meshes and the field. The orders may be extrapolated from several.
 */
export function resultOf(
  context: SolveContext,
  levels: Level[],
  polarization: Polarized,
): ElectromagneticScattering {
  const { problem, origin, green } = context;
  const last = levels[levels.length - 1];
  const { bodies, basis, surroundings } = last;
  const { orders, error } = estimateOrders(problem, levels, polarization);
  return {
    orders,
    absorptance: absorptanceOf(orders),
    estimatedError: error,
    unknowns: last.solutions[0].length / 2,
    meshes: bodies.map(({ center, surface }) => ({
      vertices: Float64Array.from(surface.vertices.flatMap((vertex) => plus(center, vertex))),
      triangles: Uint32Array.from(surface.triangles.flat()),
    })),
    seconds: { ...last.seconds },
    async withPolarization(other) {
      const next = readPolarization(other);
      await runInTimeSlice();
      return resultOf(context, levels, next);
    },
    ...fieldMethods(
      problem,
      origin,
      function* () {
        const solution = solutionFor(last, polarization);
        const strengths = strengthsOf(basis, solution);
        const waves = yield* surroundings.wavesOf(solution, polarization);
        return electromagneticRadiator({
          problem,
          bodies,
          basis,
          waves,
          green,
          solution,
          strengths,
        });
      },
      ([x, y, z]) => ({ x, y, z }),
    ),
  } as ElectromagneticScattering;
}
