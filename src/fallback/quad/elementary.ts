// exp and exp(iφ) in two words, as in native/quad/elementary.hpp.
import { nearestInteger } from '../../math/double-double';
import { INVERSE_LN_TWO } from '../../math/tables/elementary';
import {
  COS_NARROW,
  COS_WIDE,
  EXP_NARROW,
  EXP_WIDE,
  LN_TWO_PARTS,
  SIN_NARROW,
  SIN_WIDE,
} from '../../math/tables/quad';
import { negated, plus, product } from '../../math/two-words';
import { exactSum, flipQuad, type Quad, quad } from '../../math/quad';
import { type ComplexQuad } from './arithmetic';
import { quadHorner } from './polynomial';
import type { Triple } from './triple';

/** exp a = mantissa·2^exponent, for |a| < 5600. */
export function exp(a: Triple): { mantissa: Quad; exponent: number } {
  const k = nearestInteger(a.hi * INVERSE_LN_TWO);
  const first = exactSum(a.hi - k * LN_TWO_PARTS[0], -k * LN_TWO_PARTS[1]);
  const second = exactSum(first.hi, a.mid);
  const r = exactSum(second.hi, first.lo + second.lo + (a.lo - k * LN_TWO_PARTS[2]));
  return { mantissa: quadHorner(EXP_WIDE, EXP_NARROW, r), exponent: k };
}

/** exp(iπ·turns/2), for |turns| < 2^46. */
export function cisOfQuarterTurns(turns: Triple): ComplexQuad {
  const k = nearestInteger(turns.hi + turns.mid);
  const f = plus(exactSum(turns.hi - k, turns.mid), quad(turns.lo));
  const square = product(f, f);
  const sine = product(f, quadHorner(SIN_WIDE, SIN_NARROW, square));
  const cosine = quadHorner(COS_WIDE, COS_NARROW, square);
  const sign = 1 - (k & 2);
  return {
    re: flipQuad(k & 1 ? negated(sine) : cosine, sign),
    im: flipQuad(k & 1 ? cosine : sine, sign),
  };
}
