// The normal distribution, as in native/probability/normal.hpp.
import { ERFCX_FINE } from '../../math/tables/piecewise';
import { realErf } from '../erf/real';
import { timesExpSquare } from '../math/exp';
import { PIECES_END, piecewise } from '../math/piecewise';

export function normalCdf(x: number): number {
  const t = -x * Math.SQRT1_2;
  // 1 − erf t cancels little on this side, and needs no exponential.
  if (!(t > 0.5)) return 0.5 - 0.5 * realErf(t);
  return t < PIECES_END ? timesExpSquare(0.5 * piecewise(ERFCX_FINE, t), -0.5, -x) : 0;
}
