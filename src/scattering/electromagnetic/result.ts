// A result for one polarization, from the solutions for s and for p.
import { plus } from '../../math/vector';
import { fieldMethods } from '../field';
import { absorptanceOf } from '../orders';
import { inTurn } from '../../backend/turns';
import type { ElectromagneticScattering, Polarized } from '../types';
import { bestOf } from './estimate';
import { electromagneticRadiator } from './field';
import type { Level, Setting } from './level';
import { LINEAR, readPolarization } from './polarization';
import { strengthsOf } from './waves';

function solutionFor({ solutions }: Level, polarization: Polarized): Float64Array {
  const size = solutions[0].length / 2;
  const sum = new Float64Array(2 * size);
  solutions.forEach((x, side) => {
    const { re, im } = polarization[LINEAR[side]];
    for (let i = 0; i < size; i++) {
      sum[i] += re * x[i] - im * x[size + i];
      sum[size + i] += re * x[size + i] + im * x[i];
    }
  });
  return sum;
}

/** The last of the levels gives the meshes and the field. */
export function resultOf(
  setting: Setting,
  levels: Level[],
  polarization: Polarized,
): ElectromagneticScattering {
  const { problem, origin, green } = setting;
  const last = levels[levels.length - 1];
  const { bodies, basis, modes } = last;
  const { orders, error } = bestOf(problem, levels, polarization);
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
      await inTurn();
      return resultOf(setting, levels, next);
    },
    ...fieldMethods(
      problem,
      origin,
      function* () {
        yield;
        const solution = solutionFor(last, polarization);
        const strengths = strengthsOf(basis, solution);
        const solved = { problem, polarization, bodies, basis, modes, green, solution, strengths };
        return electromagneticRadiator(solved);
      },
      ([x, y, z]) => ({ x, y, z }),
    ),
  } as ElectromagneticScattering;
}
