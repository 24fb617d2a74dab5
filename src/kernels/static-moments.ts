// The rule, the pairs and the results of the routine for the moments of 1/R and R.
import { FLAG, NUMBER, struct, type ValueOf } from './layout';

export const OUTER_NODE = /* @__PURE__ */ struct({
  /** Barycentric coordinates. */
  second: NUMBER,
  third: NUMBER,
  weight: NUMBER,
  /** The inner integral is in closed form, and not by the edges' midpoints. */
  exact: FLAG,
});
export type OuterNode = ValueOf<typeof OUTER_NODE>;

/** Six corners, the test triangle's first. */
export const PAIR_PLANES = 18;

export const VECTOR = /* @__PURE__ */ struct({ x: NUMBER, y: NUMBER, z: NUMBER });

/** A plane for each double: the means of g, v g and ∇g, and then of u g, u·v g and u × ∇g. */
export const MOMENTS = /* @__PURE__ */ struct({
  scalar: NUMBER,
  vector: VECTOR,
  gradient: VECTOR,
  timesScalar: VECTOR,
  dotVector: NUMBER,
  crossGradient: VECTOR,
});
