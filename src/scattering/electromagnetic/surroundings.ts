// Everything about the space around the bodies that the quasi-periodic Green's function leaves out:
// the incident wave, the orders that leave, and any that graze the array or return from a stack.
import type { Steps } from '../../backend/steps';
import { add, multiply, times } from '../../math/complex';
import type { Vector } from '../../math/vector';
import type { Complex } from '../../types';
import type { System } from '../linear/lu';
import { ordersOf } from '../orders';
import { planeWave, type Problem } from '../problem';
import type { Order, Polarized } from '../types';
import type { Basis } from './basis';
import type { Stacking } from './estimate';
import { type GrazingMode, grazingModes, writeGrazingBorder } from './grazing';
import { type Linear, S_AND_P } from './polarization';
import { fieldsOf, radiate, strengthsOf, writeRightHandSides } from './waves';

/** The part of the electric field that consists of plane waves. */
export interface PlaneWaves {
  at(targets: Vector[]): Steps<Complex[][]>;
  /** Whether they include the field of the currents at this point. */
  areWholeField(target: Vector): boolean;
}

export interface Surroundings {
  /** The number of unknowns that follow those of the currents. */
  unknowns: number;
  stacking?: Stacking;
  /** Adds its terms to the matrix, and writes the right-hand sides for s and for p incidence. */
  write(system: System): Steps;
  ordersOf(solution: Float64Array, incoming: Linear): Steps<Order<Polarized>[]>;
  wavesOf(solution: Float64Array, polarization: Polarized): Steps<PlaneWaves>;
}

/** The electric field of the incident wave plus that of the grazing modes. */
function planeWavesAt(
  problem: Problem,
  modes: GrazingMode[],
  solution: Float64Array,
  polarization: Polarized,
  target: Vector,
): Complex[] {
  const size = solution.length / 2;
  const waves = [
    ...S_AND_P.map((key) => ({
      field: fieldsOf(problem, problem.incident, key)[0],
      amplitude: multiply(polarization[key], planeWave(problem.incident, target)),
    })),
    ...modes.map(({ wave, fields: [field], drive }, i) => {
      const at = size - modes.length + i;
      const weight = multiply(drive, { re: solution[at], im: solution[size + at] });
      return { field, amplitude: multiply(weight, planeWave(wave, target)) };
    }),
  ];
  return [0, 1, 2].map((a) =>
    waves.map(({ field, amplitude }) => times(field[a], amplitude)).reduce(add),
  );
}

/** The host alone, with no stack. */
export function uniformSurroundings(problem: Problem, origin: Vector, basis: Basis): Surroundings {
  const modes = basis.count > 0 ? grazingModes(problem) : [];
  return {
    unknowns: modes.length,
    *write(system) {
      writeRightHandSides(problem, basis, system);
      yield* writeGrazingBorder(problem, modes, basis, system);
    },
    ordersOf(solution, incoming) {
      const sources = { points: basis.midpoints, strengths: strengthsOf(basis, solution) };
      return ordersOf(problem, origin, sources, function* (outgoing, spectra) {
        yield;
        return radiate(problem, incoming, outgoing, spectra);
      });
    },
    *wavesOf(solution, polarization) {
      yield;
      return {
        areWholeField: () => false,
        *at(targets) {
          yield;
          return targets.map((each) => planeWavesAt(problem, modes, solution, polarization, each));
        },
      };
    },
  };
}
