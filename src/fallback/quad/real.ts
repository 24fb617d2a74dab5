// The error functions of a real argument in two words, as in native/quad/real.hpp.
import { SQRT_EXP_REACH } from '../math/exp';
import type { Table } from '../../math/packed';
import {
  DAWSON_ROWS,
  ERF_NARROW,
  ERF_WIDE,
  ERFCX_ROWS,
  NEAR_ORIGIN,
  ROWS_END,
} from '../../math/tables/quad';
import { minus, negated, product, quotient } from '../../math/two-words';
import { flipQuad, type Quad, quad } from '../../math/quad';
import { abs, overflowingDifference, scaleQuad } from './arithmetic';
import { exp } from './elementary';
import { pastRows, quadHorner, tabulated } from './polynomial';
import { tripleProduct, widen } from './triple';

/** A function that falls as 1/x, for x ≥ 0. */
function fallingFunction(rows: Table, x: Quad): Quad {
  if (x.hi <= ROWS_END) return tabulated(rows, x);
  if (x.hi === Infinity) return quad(0);
  // Shrinking keeps x in the range of the exact product, and leaves 1/x² negligible.
  const shift = x.hi > 1e150 ? -100 : 0;
  const shrunk = scaleQuad(x, shift);
  return scaleQuad(quotient(pastRows(rows, quotient(quad(1), shrunk)), shrunk), shift);
}

/** For x ≥ 0. */
function erfcOfPositive(x: Quad): Quad {
  if (x.hi > SQRT_EXP_REACH) return quad(0);
  const { mantissa, exponent } = exp(tripleProduct(widen(x), widen(negated(x))));
  return scaleQuad(product(mantissa, fallingFunction(ERFCX_ROWS, x)), exponent);
}

export function quadErf(x: Quad): Quad {
  const size = abs(x);
  const value =
    size.hi < NEAR_ORIGIN
      ? product(size, quadHorner(ERF_WIDE, ERF_NARROW, product(size, size)))
      : minus(quad(1), erfcOfPositive(size));
  return flipQuad(value, x.hi);
}

export function quadErfc(x: Quad): Quad {
  const tail = erfcOfPositive(abs(x));
  return x.hi < 0 ? minus(quad(2), tail) : tail;
}

export function quadErfcx(x: Quad): Quad {
  if (x.hi < -SQRT_EXP_REACH) return quad(Infinity);
  const right = fallingFunction(ERFCX_ROWS, abs(x));
  if (!(x.hi < 0)) return right;
  const { mantissa, exponent } = exp(tripleProduct(widen(x), widen(x)));
  return overflowingDifference(scaleQuad(mantissa, exponent + 1), right);
}

export function quadDawson(x: Quad): Quad {
  return flipQuad(fallingFunction(DAWSON_ROWS, abs(x)), x.hi);
}
