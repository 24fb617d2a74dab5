// The waves of one Floquet order in the core, and what the matrix already holds of them.
//
// With the order's horizontal unit vector u and wavenumber K, a solution ψ(z) of ψ″ = κ²ψ gives the
// vector fields V = (ẑ × u) ψ and W = (K ẑ ψ + i u ψ′)/k, both times exp(iK·x). The fields (E, H)
// are (V, W) for s polarization and (W, −V) for p. Currents radiate ψ = c·exp(−κ|z − z′|), where
// c = ik/(2Aκ) for a cell of area A. By reciprocity, their strength σ in a real solution is the
// currents tested with the complex conjugate of that solution's fields.
import { add, divide, modulus, times, ZERO } from '../../math/complex';
import type { Complex } from '../../types';
import type { FloquetOrder } from './floquet';
import { scaled, type State } from './layers';
import type { Structure } from './structure';

/** The factors of ẑ × u in V, and of ẑ and of iu in W, at a height. */
export type Profile = (z: number) => [v: number, wz: number, wu: number];

/** Every state has its slope along the outward normal of its face. The lower face comes first. */
export interface CoreWaves {
  order: FloquetOrder;
  /** Whether the matrix's own midpoint rule must test the waves, in place of exact integrals. */
  usesMidpoints: boolean;
  /** Two real solutions, and for an omitted order three more profiles that restore its term. */
  profiles: Profile[];
  /** For each face, the states of the two solutions. */
  states: State[][];
  /** For each face, the states that the currents radiate if σ is 1 in one of the two solutions. */
  radiated: State[][];
  /** For each profile, the multiple of σ that turns the matrix's field into `radiated`. */
  corrections: Complex[];
  /** The coefficients of the two solutions in a source-free field, from its states on the faces. */
  expand(lower: State, upper: State): Complex[];
}

/**
 * An order that decays more slowly than this multiple of k is tested by the midpoint rule. Near
 * grazing, its reflection cancels the term in 1/κ of the Green's function, so the two must share
 * their quadrature error. The rule cannot serve the high orders, which it would alias.
 */
const MAX_MIDPOINT_RATE = 0.3;
/** Beyond this decay across the core, cosh and sinh are too nearly equal to serve as a basis. */
const MAX_STANDING_DECAY = 4;
/** The corrections of an omitted order cancel to O(κ), and below this κ/k only rounding is left. */
const MIN_CORRECTED_RATE = Math.sqrt(Number.EPSILON);

const stateOf = (value: number, slope: number): State => [
  { re: value, im: 0 },
  { re: slope, im: 0 },
];

/** The largest |K| that is tested by the midpoint rule, over k. */
export const MIDPOINT_RADIUS = Math.hypot(1, MAX_MIDPOINT_RATE);

type SolutionPair = Pick<CoreWaves, 'states' | 'radiated' | 'corrections' | 'expand'> & {
  /** The values ψ and ψ′ of each solution. */
  solutions: ((z: number) => [number, number])[];
};

/** The two exponentials that decay from the faces into the core. */
function decayingBasis(
  { sides: [lower, upper] }: Structure,
  rate: number,
  c: Complex,
): SolutionPair {
  const across = Math.exp(-rate * (upper.z - lower.z));
  const [near, far] = [stateOf(1, rate), stateOf(across, -rate * across)];
  const [leaving, none] = [scaled(c, stateOf(1, -rate)), stateOf(0, 0)];
  return {
    solutions: [lower, upper].map(({ z: face, direction }) => (z) => {
      const value = Math.exp(direction * rate * (z - face));
      return [value, direction * rate * value];
    }),
    states: [
      [near, far],
      [far, near],
    ],
    radiated: [
      [leaving, none],
      [none, leaving],
    ],
    corrections: [ZERO, ZERO],
    expand: (...faces) =>
      faces.map(([value, slope]) => times(0.5, add(value, times(1 / rate, slope)))),
  };
}

/**
 * The solutions cos γz and k·sin(γz)/γ about the middle of the core, which stay independent at
 * γ = 0. Of the radiated c·exp(iγ|z − z′|), the part c·cos γ(z − z′) is itself a sum of the two.
 * The corrections take that part out, which leaves a field with no pole.
 */
function standingBasis({ problem, sides }: Structure, rate: Complex, c: Complex): SolutionPair {
  const { k, lattice } = problem;
  const [middle, square] = [(sides[0].z + sides[1].z) / 2, rate.re ** 2 - rate.im ** 2];
  const cosineAndSine = (z: number): number[] => {
    const x = z - middle;
    if (rate.re > 0) return [Math.cosh(rate.re * x), Math.sinh(rate.re * x) / rate.re];
    return [Math.cos(rate.im * x), rate.im === 0 ? x : Math.sin(rate.im * x) / rate.im];
  };
  const solutions = [
    (z: number): [number, number] => {
      const [cosine, sine] = cosineAndSine(z);
      return [cosine, square * sine];
    },
    (z: number): [number, number] => {
      const [cosine, sine] = cosineAndSine(z);
      return [k * sine, k * cosine];
    },
  ];
  const states = sides.map(({ z, direction }) =>
    solutions.map((solution) => {
      const [value, slope] = solution(z);
      return stateOf(value, direction * slope);
    }),
  );
  return {
    solutions,
    states,
    radiated: states.map(([even, odd], side) => {
      const strength = { re: 0, im: -sides[side].direction / (2 * lattice.area) };
      return [scaled(strength, odd), scaled(times(-1, strength), even)];
    }),
    corrections: [times(-1, c), times(square / k ** 2, c)],
    expand(_, [value, slope]) {
      const [cosine, sine] = cosineAndSine(sides[1].z);
      return [
        add(times(cosine, value), times(-sine, slope)),
        times(1 / k, add(times(cosine, slope), times(-square * sine, value))),
      ];
    },
  };
}

export function coreWavesOf(structure: Structure, order: FloquetOrder): CoreWaves {
  const { problem, sides } = structure;
  const { k, lattice } = problem;
  const { rate, wavenumber } = order;
  const usesMidpoints = rate.re < MAX_MIDPOINT_RATE * k;
  const isStanding = usesMidpoints && rate.re * (sides[1].z - sides[0].z) < MAX_STANDING_DECAY;
  const c =
    isStanding && modulus(rate) < MIN_CORRECTED_RATE * k
      ? ZERO
      : divide({ re: 0, im: k / (2 * lattice.area) }, rate);
  const { solutions, corrections, ...rest } = isStanding
    ? standingBasis(structure, rate, c)
    : decayingBasis(structure, rate.re, c);
  const profiles = solutions.map((solution): Profile => (z) => {
    const [value, slope] = solution(z);
    return [value, (wavenumber / k) * value, slope / k];
  });
  if (order.isOmitted) {
    // These are the six modes of electromagnetic/grazing.ts, three for each polarization.
    const weak = times((rate.im ** 2 - rate.re ** 2) / k ** 2, c);
    profiles.push(
      () => [1, wavenumber / k, 0],
      () => [0, 1, 0],
      () => [0, 0, 1],
    );
    corrections.push(c, weak, weak);
  }
  return { order, usesMidpoints, profiles, corrections, ...rest };
}
