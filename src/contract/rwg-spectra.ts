// The argument records of the routine that tests evanescent plane waves with RWG functions.
import { INTEGER, NUMBER, struct } from './layout';

/**
 * The planes that describe the triangles: x, y and z of each corner in turn, then the column of
 * the RWG function opposite each corner, and then that function's sign.
 */
export const TRIANGLE_PLANES = 15;

/** The wave exp(iK u·x − κz), for a horizontal unit vector u and 0 < κ ≤ |K|. */
export const EVANESCENT_WAVE = /* @__PURE__ */ struct({
  ux: NUMBER,
  uy: NUMBER,
  wavenumber: NUMBER,
  rate: NUMBER,
});

export const RWG_SHAPE = /* @__PURE__ */ struct({
  /** How many of the triangles to integrate over, from the first. */
  triangles: INTEGER,
  /** The length of a row of results. Those triangles have no function beyond it. */
  columns: INTEGER,
  /** The longest edge of those triangles. */
  maxEdge: NUMBER,
  /** The factor of the second integral. */
  factor: NUMBER,
});

/**
 * The Taylor terms of the divided differences of exp, for nodes of modulus up to 1/2. Those of
 * third order begin at the term 3, so their relative error is about 2⁻¹¹/11!, or 1e-11.
 */
export const DIFFERENCE_TERMS = 13;
/** Caps the squarings, so that a wave or an edge that is not finite ends the loop. */
export const MAX_SQUARINGS = 64;
