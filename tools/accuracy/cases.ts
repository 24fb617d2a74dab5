// The accuracy test cases: each function, the regions in which it is sampled, and its error bound.
import type * as Faddeeva from 'faddeeva';
import type * as Spectrum from 'faddeeva/spectrum';

import { HARTMANN_TRAN_CASE } from './hartmann-tran-case';
import { PROBABILITY_CASES } from './probability-cases';
import {
  ERF_PLANE,
  FRESNEL_FAR,
  FRESNEL_PLANE,
  LINE,
  LOWER,
  PLANE,
  PROFILES,
  type Regions,
  STRIPS,
  UPPER,
  WIDTHS,
} from './regions';

export type Library = typeof Faddeeva & typeof Spectrum;
export type Column = number | Float64Array | Float32Array;

export interface Case {
  /** The case's name, which is also that of its file of reference values in test/data. */
  name: string;
  /** The function's name in the oracle (oracle.cpp) and in the peer library (bench/peers). */
  oracle: string;
  regions: Regions;
  /** Calls the function, and returns one array for each component of its result. */
  call(library: Library, inputs: Column[], options?: { tolerance?: number }): Column[];
  /** The bound in ε on the error relative to the modulus. */
  normwise?: number;
  /** The bound in ε on the relative error of each component. */
  componentwise?: number;
}

type Unary =
  | 'wofz'
  | 'wofzDerivative'
  | 'plasmaDispersion'
  | 'erf'
  | 'erfc'
  | 'erfcx'
  | 'erfi'
  | 'dawson'
  | 'fresnelC'
  | 'fresnelS';

function complexCall(name: Unary): Case['call'] {
  return (library, [x, y], options) => {
    const { re, im } = (library[name] as Library['wofz'])({ re: x, im: y }, options);
    return [re, im];
  };
}

function complex(name: Unary, oracle: string, normwise: number, regions = PLANE): Case {
  return { name: oracle, oracle, regions, normwise, call: complexCall(name) };
}

/** A case for a complex function, in regions where the bound applies to each component. */
function componentwiseCase(
  name: Unary,
  oracle: string,
  componentwise: number,
  regions: Regions,
): Case {
  return { name: oracle, oracle, regions, componentwise, call: complexCall(name) };
}

function real(name: Unary, componentwise: number): Case {
  const oracle = `${name}-real`;
  return {
    name: oracle,
    oracle,
    regions: LINE,
    componentwise,
    call: (library, [x], options) => [(library[name] as Library['erf'])(x, options)],
  };
}

const ERROR_FUNCTIONS = ['erf', 'erfc', 'erfcx', 'erfi', 'dawson'] as const;
const W_AND_RELATIVES = ['wofz', 'wofzDerivative', 'plasmaDispersion'] as const;
const FRESNEL_INTEGRALS = ['fresnelC', 'fresnelS'] as const;

export const CASES: Case[] = [
  { ...complex('wofz', 'wofz', 2.5, UPPER), name: 'wofz-upper', componentwise: 5 },
  { ...complex('wofz', 'wofz', 6, LOWER), name: 'wofz-lower' },
  {
    name: 'voigt',
    oracle: 'voigt',
    regions: PROFILES,
    componentwise: 8,
    call: (library, [x, sigma, gamma], options) => [library.voigt(x, sigma, gamma, options)],
  },
  ...ERROR_FUNCTIONS.map((name) => real(name, 3)),
  ...ERROR_FUNCTIONS.map((name) => complex(name, `${name}-complex`, 8, ERF_PLANE)),
  complex('wofzDerivative', 'wofzDerivative', 8),
  complex('plasmaDispersion', 'plasmaDispersion', 8),
  ...[...ERROR_FUNCTIONS, ...W_AND_RELATIVES].map((name) =>
    componentwiseCase(name, `${name}-axes`, 8, STRIPS),
  ),
  ...FRESNEL_INTEGRALS.map((name) => real(name, 6)),
  ...FRESNEL_INTEGRALS.map((name) => complex(name, `${name}-complex`, 16, FRESNEL_PLANE)),
  ...FRESNEL_INTEGRALS.map((name) => ({
    ...componentwiseCase(name, `${name}-complex`, 16, FRESNEL_FAR),
    name: `${name}-far`,
  })),
  {
    name: 'fresnelF',
    oracle: 'fresnelF',
    regions: LINE,
    normwise: 8,
    call(library, [x], options) {
      const { re, im } = library.fresnelF(x, options);
      return [re, im];
    },
  },
  {
    name: 'voigtGradient',
    oracle: 'voigtGradient',
    regions: PROFILES,
    componentwise: 1e-13 / Number.EPSILON,
    call(library, [x, sigma, gamma], options) {
      const { value, dx, dSigma, dGamma } = library.voigtGradient(x, sigma, gamma, options);
      return [value, dx, dSigma, dGamma];
    },
  },
  {
    name: 'voigtHwhm',
    oracle: 'voigtHwhm',
    regions: WIDTHS,
    componentwise: 2,
    call: (library, [sigma, gamma], options) => [library.voigtHwhm(sigma, gamma, options)],
  },
  ...PROBABILITY_CASES,
  HARTMANN_TRAN_CASE,
];
