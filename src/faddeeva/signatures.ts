// The table of functions: a row gives a function's parameters and its kernels.
import type { Signature } from '../arguments/inputs';
import type { Kernel } from '../backend/kernels';
import { wofz } from '../fallback/faddeeva/wofz';
import { voigt } from '../fallback/voigt/voigt';

function real(name: string, at: Kernel['at'], nanoseconds: number): Kernel {
  return { name, fields: [], at, nanoseconds, partsCrossZero: false };
}

function complex(
  name: string,
  at: Kernel['at'],
  nanoseconds: number,
  partsCrossZero = false,
): Kernel {
  return { name, fields: ['re', 'im'], at, nanoseconds, partsCrossZero };
}

const Z = ['z'] as const;

export const WOFZ: Signature = { parameters: Z, complex: complex('wofz', wofz, 3) };
export const VOIGT: Signature = {
  parameters: ['x', 'sigma', 'gamma'],
  real: real('voigt', voigt, 3),
};
