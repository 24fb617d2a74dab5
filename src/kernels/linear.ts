// The shapes and the items of the matrix product and of the LU factorization.
import { FLAG, NUMBER, struct, WHOLE } from './layout';

export const TILE_ROWS = 192;
export const TILE_COLUMNS = 96;

export const PRODUCT_SHAPE = /* @__PURE__ */ struct({
  rows: WHOLE,
  columns: WHOLE,
  depth: WHOLE,
  aRowStride: WHOLE,
  aDepthStride: WHOLE,
  bStride: WHOLE,
  cStride: WHOLE,
  factor: NUMBER,
  accumulate: FLAG,
});

/** Of those to the right of a panel. */
export const COLUMNS_PER_ITEM = 96;

export const PANEL_SHAPE = /* @__PURE__ */ struct({
  height: WHOLE,
  width: WHOLE,
  /** The panel's own, and all to its right. */
  columns: WHOLE,
  stride: WHOLE,
});
