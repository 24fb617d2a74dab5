// The shape and the recurrence of the spherical harmonics' routines.
import { NUMBER, struct, WHOLE } from './layout';

export const HARMONIC_SHAPE = /* @__PURE__ */ struct({ degree: WHOLE, count: WHOLE });

/** Y(l) = a z Y(l − 1) − b Y(l − 2). At l = m, a is the factor from m − 1. */
export const RECURRENCE = /* @__PURE__ */ struct({ a: NUMBER, b: NUMBER });

/** Where the step to the degree l and the order m starts. */
export function stepAt(l: number, m: number): number {
  return RECURRENCE.size * (((l * (l + 1)) >> 1) + m);
}
