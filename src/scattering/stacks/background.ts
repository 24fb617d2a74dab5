// The field of the incident wave in the stacks with no bodies present: Fresnel's solution.
import { divide, exponential, multiply, times, ZERO } from '../../math/complex';
import type { Complex } from '../../types';
import type { Linear } from '../electromagnetic/polarization';
import { planeWave } from '../problem';
import type { FloquetOrder } from './floquet';
import { inward, lineOf, outgoingWave, partsOf, scaled, type State } from './layers';
import { HOST, type Medium } from './read';
import type { Structure } from './structure';

export interface Background {
  /** The value of ψ for the wave that leaves through each side, at the side's reference plane. */
  leaving: Complex[];
  /**
   * The state at a height, with the slope along +z. Like every field inside the solve, it is divided
   * by exp(i·incident·origin), which the results restore.
   */
  at(z: number): State;
}

/** Beyond a decay of e to this power, a double underflows. */
const UNDERFLOW = 746;

/** The value of ψ for a plane wave whose electric field has amplitude 1. */
export function unitValueOf(polarization: Linear, { index }: Medium): number {
  return polarization === 's' ? 1 : index.re;
}

export function backgroundOf(
  { problem, origin, sides: [lower, upper] }: Structure,
  specular: FloquetOrder,
  polarization: Linear,
): Background {
  // Seen from the top, the whole structure is one stack, and depth runs downward.
  const core = { ...HOST, thickness: upper.z - lower.z };
  const layers = [...upper.layers.toReversed(), core, ...lower.layers];
  const wave = outgoingWave(problem, specular, polarization, { layers, end: lower.end }, UNDERFLOW);
  const source = lineOf(problem, specular, polarization, upper.end);
  const [incoming, reflected] = partsOf(wave.inner, source);
  const toReference = exponential(times(upper.thickness - upper.reference, source.rate));
  const factor = times(unitValueOf(polarization, upper.end), divide(toReference, incoming));

  const top = upper.z + upper.thickness;
  const stateAt = (z: number): State => {
    const { state, growth } =
      z > top ? inward(wave.inner, source, z - top) : { state: wave.at(top - z), growth: ZERO };
    const [value, slope] = scaled(multiply(factor, exponential(growth)), state);
    return [value, times(-1, slope)];
  };
  const exit = lineOf(problem, specular, polarization, lower.end);
  const transmitted = multiply(
    stateAt(lower.z - lower.thickness)[0],
    exponential(times(lower.thickness - lower.reference, exit.rate)),
  );
  return {
    leaving: [transmitted, multiply(multiply(factor, reflected), toReference)],
    at: (z) => scaled(planeWave(problem.incident, [0, 0, -origin[2]]), stateAt(z)),
  };
}
