// The lists that describe a matrix of dense blocks.
import { struct, WHOLE } from './layout';

export const BLOCK_PLACE = /* @__PURE__ */ struct({
  /** Its start in the matrix, in fours. */
  quad: WHOLE,
  firstUnknown: WHOLE,
  unknowns: WHOLE,
});

/** Some of the columns of the blocks that have the same points. */
export const BLOCK_STRIP = /* @__PURE__ */ struct({
  firstBlock: WHOLE,
  blocks: WHOLE,
  firstPoint: WHOLE,
  points: WHOLE,
  firstColumn: WHOLE,
  columns: WHOLE,
});
