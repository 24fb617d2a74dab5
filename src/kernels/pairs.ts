// The shapes of the routines that work on a block of pairs of points.
import { NUMBER, numbers, struct, WHOLE } from './layout';

export const DIFFERENCE_SHAPE = /* @__PURE__ */ struct({
  firstRow: WHOLE,
  firstColumn: WHOLE,
  columns: WHOLE,
  /** 1 for the row's point less the column's. */
  sign: NUMBER,
});

export const RING_SHAPE = /* @__PURE__ */ struct({
  firstTarget: WHOLE,
  targets: WHOLE,
  radii: /* @__PURE__ */ numbers(3),
});

export const KERNEL_SHAPE = /* @__PURE__ */ struct({ firstTarget: WHOLE, targets: WHOLE });
