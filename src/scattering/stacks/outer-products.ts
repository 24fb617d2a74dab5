// Adds a sum of terms of rank one to the matrix, as real matrix products.
import type { Steps } from '../../backend/steps';
import { TILE_ROWS } from '../../contract/linear';
import type { Complex } from '../../types';
import type { Linear } from '../electromagnetic/polarization';
import type { System } from '../linear/lu';
import { product } from '../linear/product';
import { acquireArray, releaseArrays } from '../memory';
import { forEachBlock, type Projection } from './projector';

/** The term weight·test·sourceᴴ, where each vector holds the tests of E and then those of H. */
export interface Term {
  weight: Complex;
  test: Projection;
  source: Projection;
  polarization: Linear;
}

/** The rows that one product computes, before they are scattered into the matrix. */
const ROWS_AT_ONCE = 2 * TILE_ROWS;

/** The unknowns of some functions: those of the electric current, and then of the magnetic one. */
function unknownsOf({ functions }: Projection, edges: number): Uint32Array {
  return Uint32Array.from([...functions, ...functions.map((n) => edges + n)]);
}

/** Every test must have the same functions, and so must every source. */
function* addAlike({ matrix, stride }: System, edges: number, terms: Term[]): Steps {
  const [rows, columns] = [terms[0].test, terms[0].source].map((each) => unknownsOf(each, edges));
  const [height, width, depth] = [rows.length, columns.length, 2 * terms.length];
  if (height === 0 || width === 0) return;
  // Row 2t of each factor belongs to the real component of term t's test, and row 2t + 1 to the
  // imaginary one. A row of the product is a real row of the sum followed by the imaginary row.
  const tests = yield* acquireArray(depth * height);
  const sources = yield* acquireArray(depth * 2 * width);
  for (const [t, { weight, test, source, polarization }] of terms.entries()) {
    forEachBlock(test, polarization, (block, sign, re, im) => {
      const at = 2 * t * height + block * re.length;
      for (let i = 0; i < re.length; i++) {
        tests[at + i] = sign * re[i];
        tests[at + height + i] = sign * im[i];
      }
    });
    forEachBlock(source, polarization, (block, sign, re, im) => {
      const at = 4 * t * width + block * re.length;
      const [a, b] = [sign * weight.re, sign * weight.im];
      for (let j = 0; j < re.length; j++) {
        sources[at + j] = sources[at + 3 * width + j] = a * re[j] + b * im[j];
        sources[at + 2 * width + j] = -(sources[at + width + j] = b * re[j] - a * im[j]);
      }
    });
    if (t % 16 === 0) yield;
  }

  const sums = yield* acquireArray(ROWS_AT_ONCE * 2 * width);
  for (let first = 0; first < height; first += ROWS_AT_ONCE) {
    const count = Math.min(ROWS_AT_ONCE, height - first);
    const a = tests.subarray(first);
    yield product({
      rows: count,
      columns: 2 * width,
      depth,
      a,
      aStrides: [1, height],
      b: sources,
      c: sums,
    });
    for (let i = 0; i < 2 * count; i++) {
      const to = (2 * rows[first + (i >> 1)] + (i & 1)) * stride;
      for (let j = 0, from = i * width; j < width; j++) matrix[to + columns[j]] += sums[from + j];
      if (i % 64 === 0) yield;
    }
  }
  releaseArrays(tests, sources, sums);
}

/** `edges` is the number of RWG functions. Terms that share their lists of functions are batched. */
export function* addOuterProducts(system: System, edges: number, terms: Term[]): Steps {
  for (let rest = terms; rest.length > 0;) {
    const [{ test, source }] = rest;
    const isAlike = (term: Term): boolean =>
      term.test.functions === test.functions && term.source.functions === source.functions;
    yield* addAlike(system, edges, rest.filter(isAlike));
    rest = rest.filter((term) => !isAlike(term));
  }
}
