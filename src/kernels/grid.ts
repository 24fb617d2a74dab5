// The shapes of the routines that work on a regular grid.
import { COMPLEX, FLAG, NUMBER, numbers, struct, WHOLE } from './layout';

export const SPLINE_SHAPE = /* @__PURE__ */ struct({
  order: WHOLE,
  stride: WHOLE,
  rows: WHOLE,
  planes: WHOLE,
});

/** A point. They come in the order of their planes. */
export const SITE = /* @__PURE__ */ struct({
  /** Among the values. */
  index: WHOLE,
  /** Of the first cell that it touches. */
  column: WHOLE,
  row: WHOLE,
  plane: WHOLE,
  /** From 0 to 1. */
  offset: /* @__PURE__ */ numbers(3),
  /** In cells. */
  normal: /* @__PURE__ */ numbers(3),
  coupling: NUMBER,
  weight: NUMBER,
  phase: COMPLEX,
});

export const LINES_PER_ITEM = 24;

export const LINE_SHAPE = /* @__PURE__ */ struct({
  /** A line has this many cells in the grid, and cell j stands for j modulo the length. */
  stored: WHOLE,
  cellStep: WHOLE,
  lines: WHOLE,
  lineStep: WHOLE,
  groups: WHOLE,
  groupStep: WHOLE,
  /** From a real part to its imaginary part. */
  apart: WHOLE,
  forward: FLAG,
  backward: FLAG,
});
