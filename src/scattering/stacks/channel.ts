// One order in one polarization, as the stacks return it to the core.
//
// On each face of the core, the scattered field must be a multiple of the wave that leaves through
// that side. These two conditions fix the coefficients a of the core's two solutions from the
// currents' strengths σ, as M·a = N·σ. For a decaying order, M⁻¹N holds the Fresnel coefficients
// r₁ and r₂ and the factor 1/(1 − r₁r₂e^(−2κd)) of repeated reflection. M and N themselves are finite
// everywhere.
import { add, divide, modulus, multiply, subtract, times } from '../../math/complex';
import type { Complex } from '../../types';
import type { Linear } from '../electromagnetic/polarization';
import type { CoreWaves } from './core-waves';
import { type OutgoingWave, outgoingWave, slopeUnitOf, type State } from './layers';
import type { Structure } from './structure';

export interface Channel {
  waves: CoreWaves;
  polarization: Linear;
  /** The wave that leaves through each side. */
  outgoing: OutgoingWave[];
  /** The 2 × 2 matrices M and N, with a row for each face. */
  conditions: Complex[][];
  sources: Complex[][];
  /** The determinant of M. It is of the order of 1, except near a mode of the bare stacks. */
  determinant: Complex;
}

const determinantOf = ([a, b]: Complex[], [c, d]: Complex[]): Complex =>
  subtract(multiply(a, d), multiply(b, c));

export const weightedSum = (weights: Complex[], values: Complex[]): Complex =>
  add(multiply(weights[0], values[0]), multiply(weights[1], values[1]));

export function channelOf(structure: Structure, waves: CoreWaves, polarization: Linear): Channel {
  const { problem, sides } = structure;
  const unit = slopeUnitOf(problem, waves.order);
  const outgoing = sides.map((side) => outgoingWave(problem, waves.order, polarization, side));
  const wronskians = (states: State[][], factor: number): Complex[][] =>
    states.map((row, face) =>
      row.map((state) => times(factor, determinantOf(state, outgoing[face].inner))),
    );
  const conditions = wronskians(waves.states, 1 / unit);
  const sources = wronskians(waves.radiated, -1 / unit);
  const determinant = determinantOf(conditions[0], conditions[1]);
  return { waves, polarization, outgoing, conditions, sources, determinant };
}

/** The matrix M⁻¹N, which gives the coefficients from the strengths. */
export function responseOf({ conditions, sources, determinant }: Channel): Complex[][] {
  const [[a, b], [c, d]] = conditions;
  const adjugate = [
    [d, times(-1, b)],
    [times(-1, c), a],
  ];
  return adjugate.map((row) =>
    [0, 1].map((j) => divide(weightedSum(row, [sources[0][j], sources[1][j]]), determinant)),
  );
}

/** The scattered field on each face, as a multiple of the wave that leaves through it. */
export function leavingOf(
  { problem }: Structure,
  { waves, outgoing }: Channel,
  coefficients: Complex[],
  strengths: Complex[],
): Complex[] {
  const unit = slopeUnitOf(problem, waves.order);
  return outgoing.map(({ inner }, face) => {
    const [value, slope] = [0, 1].map((part) => {
      const partOf = (states: State[]): Complex[] => states.map((state) => state[part]);
      return add(
        weightedSum(coefficients, partOf(waves.states[face])),
        weightedSum(strengths, partOf(waves.radiated[face])),
      );
    });
    // Either the value or the slope of the outgoing wave may vanish.
    return modulus(inner[0]) * unit > modulus(inner[1])
      ? divide(value, inner[0])
      : divide(slope, inner[1]);
  });
}
