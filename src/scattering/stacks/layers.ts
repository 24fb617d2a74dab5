// The wave of one order and one polarization that leaves through a stack of layers.
//
// It is a scalar ψ, the s component of E for s polarization and that of −H for p. Let w be 1 for s
// and the permittivity for p. Then ψ and ψ′/w are continuous, where the prime is the derivative in
// depth. The wave is followed inward from the half-space, the direction in which it grows, so the
// recurrence is stable. Nothing is divided by a decay rate that can vanish, or by the denominator
// of a Fresnel coefficient, so it holds at every Wood anomaly and every guided mode.
import {
  add,
  divide,
  exponential,
  modulus,
  multiply,
  ONE,
  subtract,
  times,
  ZERO,
} from '../../math/complex';
import type { Complex } from '../../types';
import type { Linear } from '../electromagnetic/polarization';
import type { Problem } from '../problem';
import { type FloquetOrder, rateIn } from './floquet';
import type { LayerStack, Medium } from './read';

/** The values of ψ and of ψ′/w at one depth. */
export type State = [value: Complex, slope: Complex];

/** A medium as the equivalent transmission line of one wave: its decay rate κ, and its factor w. */
export interface Line {
  rate: Complex;
  weight: Complex;
}

export interface OutgoingWave {
  /** The state at depth 0, scaled so that its `sizeOf` is 1. */
  inner: State;
  at(depth: number): State;
}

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

/** The media that a wave reaches, each with the depth of its inner face. The last has no end. */
function reachedLines(
  lineIn: (medium: Medium) => Line,
  { layers, end }: Pick<LayerStack, 'layers' | 'end'>,
  opaque: number,
): { line: Line; start: number }[] {
  const reached = [];
  let [start, decay] = [0, 0];
  for (const layer of layers) {
    const line = lineIn(layer);
    reached.push({ line, start });
    decay += line.rate.re * layer.thickness;
    if (decay > opaque) return reached;
    start += layer.thickness;
  }
  return [...reached, { line: lineIn(end), start }];
}

/** Nothing is kept for each layer, since a field holds the waves of many thousands of orders. */
export function outgoingWave(
  problem: Problem,
  order: FloquetOrder,
  polarization: Linear,
  stack: Pick<LayerStack, 'layers' | 'end'>,
  opaque = OPAQUE,
): OutgoingWave {
  const unit = slopeUnitOf(problem, order);
  const lineIn = (medium: Medium): Line => lineOf(problem, order, polarization, medium);

  /** Returns the states at depth 0 and at `depth`, which are rescaled together on every face. */
  function follow(depth: number): { inner: State; there: State } {
    const reached = reachedLines(lineIn, stack, opaque);
    const last = reached[reached.length - 1];
    let inner: State = [ONE, times(-1, divide(last.line.rate, last.line.weight))];
    let there = scaled(exponential(times(Math.min(0, last.start - depth), last.line.rate)), inner);
    for (let j = reached.length - 2; ; j--) {
      const factor = { re: 1 / sizeOf(inner, unit), im: 0 };
      [inner, there] = [scaled(factor, inner), scaled(factor, there)];
      if (j < 0) return { inner, there };
      const { line, start } = reached[j];
      const { thickness } = stack.layers[j];
      const whole = inward(inner, line, thickness);
      const part =
        depth >= reached[j + 1].start
          ? { state: there, growth: ZERO }
          : depth > start
            ? inward(inner, line, thickness - (depth - start))
            : whole;
      there = scaled(exponential(subtract(part.growth, whole.growth)), part.state);
      inner = whole.state;
    }
  }

  return { inner: follow(0).inner, at: (depth) => follow(depth).there };
}
