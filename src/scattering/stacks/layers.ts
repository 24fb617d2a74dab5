// The wave of one order and one polarization that leaves through a stack of layers.
//
// It is a scalar ψ, the s component of E for s polarization and that of −H for p. Let w be 1 for s
// and the permittivity for p. Then ψ and ψ′/w are continuous, where the prime is the derivative in
// depth. The wave is followed inward from the half-space, the direction in which it grows, so the
// recurrence is stable. Nothing is divided by a decay rate that can vanish, or by the denominator
// of a Fresnel coefficient, so it holds at every Wood anomaly and every guided mode.
import { add, divide, exponential, modulus, multiply, subtract, times } from '../../math/complex';
import type { Complex } from '../../types';
import type { Linear } from '../electromagnetic/polarization';
import type { Problem } from '../problem';
import { type FloquetOrder, rateIn } from './floquet';
import type { LayerStack, Medium } from './read';

/** The values of ψ and of ψ′/w at one depth. */
export type State = [value: Complex, slope: Complex];

/** A medium as one wave sees it: the decay rate κ, and w. */
export interface Line {
  rate: Complex;
  weight: Complex;
}

export interface OutgoingWave {
  /** The state at depth 0, scaled so that its `sizeOf` is 1. */
  inner: State;
  at(depth: number): State;
}

const ZERO: Complex = { re: 0, im: 0 };
const ONE: Complex = { re: 1, im: 0 };

/** A layer that the wave reaches only after decaying by e to this power is left out. */
const OPAQUE = 50;

export function lineOf(
  problem: Problem,
  order: FloquetOrder,
  polarization: Linear,
  medium: Medium,
): Line {
  const weight = polarization === 's' ? ONE : medium.permittivity;
  return { rate: rateIn(problem, order, medium), weight };
}

export function scaled(factor: Complex, [value, slope]: State): State {
  return [multiply(factor, value), multiply(factor, slope)];
}

/** The wavenumber by which slopes are divided to compare them with values. */
export function slopeUnitOf({ k }: Problem, { wavenumber }: FloquetOrder): number {
  return Math.max(k, Math.abs(wavenumber));
}

function sizeOf([value, slope]: State, unit: number): number {
  return Math.hypot(value.re, value.im, slope.re / unit, slope.im / unit);
}

/** Splits a state into the parts that go as exp(−κ·depth) and as exp(κ·depth). */
export function partsOf([value, slope]: State, { rate, weight }: Line): Complex[] {
  const ratio = divide(multiply(weight, slope), rate);
  return [times(0.5, subtract(value, ratio)), times(0.5, add(value, ratio))];
}

/** The state a distance nearer the core within one medium, times exp(−`growth`). */
export function inward(
  state: State,
  line: Line,
  distance: number,
): { state: State; growth: Complex } {
  const { rate, weight } = line;
  const x = times(distance, rate);
  const admittance = divide(rate, weight);
  if (modulus(x) > 1) {
    const [outward, back] = partsOf(state, line);
    const returned = multiply(back, exponential(times(-2, x)));
    // Behind a barrier, a guided mode could leave nothing of either part.
    const main = modulus(outward) + modulus(returned) > 0 ? outward : times(Number.EPSILON, back);
    return {
      state: [add(main, returned), multiply(admittance, subtract(returned, main))],
      growth: x,
    };
  }
  const [cosine, sine] = [Math.cos(x.im), Math.sin(x.im)];
  const cosh = { re: Math.cosh(x.re) * cosine, im: Math.sinh(x.re) * sine };
  const sinh = { re: Math.sinh(x.re) * cosine, im: Math.cosh(x.re) * sine };
  const sinhOverRate = times(distance, modulus(x) < Number.EPSILON ? ONE : divide(sinh, x));
  const [value, slope] = state;
  return {
    state: [
      subtract(multiply(cosh, value), multiply(multiply(weight, sinhOverRate), slope)),
      subtract(multiply(cosh, slope), multiply(multiply(admittance, sinh), value)),
    ],
    growth: ZERO,
  };
}

export function outgoingWave(
  problem: Problem,
  order: FloquetOrder,
  polarization: Linear,
  { layers, end }: Pick<LayerStack, 'layers' | 'end'>,
  opaque = OPAQUE,
): OutgoingWave {
  const lines: (Line & { thickness: number })[] = [];
  let last: Line | undefined;
  let decay = 0;
  for (const layer of layers) {
    const line = lineOf(problem, order, polarization, layer);
    decay += line.rate.re * layer.thickness;
    if (decay > opaque) {
      last = line;
      break;
    }
    lines.push({ ...line, thickness: layer.thickness });
  }
  const halfSpace = last ?? lineOf(problem, order, polarization, end);

  // Each face's state has size 1. `sizes` holds what it was divided by.
  const unit = slopeUnitOf(problem, order);
  const [faces, sizes, growths]: [State[], number[], Complex[]] = [[], [], []];
  let state: State = [ONE, times(-1, divide(halfSpace.rate, halfSpace.weight))];
  for (let j = lines.length; ; j--) {
    sizes[j] = sizeOf(state, unit);
    faces[j] = scaled({ re: 1 / sizes[j], im: 0 }, state);
    if (j === 0) break;
    ({ state, growth: growths[j - 1] } = inward(faces[j], lines[j - 1], lines[j - 1].thickness));
  }

  return {
    inner: faces[0],
    at(depth) {
      let [amplitude, innerFace] = [ONE, 0];
      for (const [j, line] of lines.entries()) {
        amplitude = times(1 / sizes[j], amplitude);
        const outerFace = innerFace + line.thickness;
        if (depth <= outerFace) {
          const { state, growth } = inward(faces[j + 1], line, outerFace - depth);
          return scaled(multiply(amplitude, exponential(subtract(growth, growths[j]))), state);
        }
        amplitude = multiply(amplitude, exponential(times(-1, growths[j])));
        innerFace = outerFace;
      }
      const onward = exponential(times(innerFace - depth, halfSpace.rate));
      return scaled(multiply(amplitude, onward), faces[lines.length]);
    },
  };
}
