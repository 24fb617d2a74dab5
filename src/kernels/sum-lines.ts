// The plan and the lines of a sum of Voigt lines.
import { NUMBER, struct } from './layout';

export const TREE_PLAN = /* @__PURE__ */ struct({
  /** The root. A half of 0 makes it a leaf. */
  middle: NUMBER,
  half: NUMBER,
  wing: NUMBER,
  leafPoints: NUMBER,
  /** Of the ellipse that a pole must avoid. They are 0 for the direct sum. */
  inverseMajor: NUMBER,
  inverseMinor: NUMBER,
  /** Below this 1/|z|², a line is a Lorentzian with one correction. */
  distant: NUMBER,
});

export const LINE = /* @__PURE__ */ struct({
  center: NUMBER,
  area: NUMBER,
  sigma: NUMBER,
  gamma: NUMBER,
  /** Past this distance the Gaussian no longer shows. */
  reach: NUMBER,
  /** The steepest Gaussian that one polynomial follows. */
  resolution: NUMBER,
});
