// The half width at half maximum of the Voigt profile, as in native/voigt/half_width.hpp.
import { PIECES_END, piecewise } from '../math/piecewise';
import { horner } from '../../math/polynomial';
import {
  HALF_WIDTH_EXCESS,
  NEAR_GAUSSIAN_END,
  NEAR_GAUSSIAN_SERIES,
  NEAR_LORENTZIAN_SERIES,
} from '../../math/tables/half-width';

export function voigtHwhm(sigma: number, gamma: number): number {
  if (!(sigma >= 0 && gamma >= 0)) return NaN;
  if (sigma === 0 || gamma === Infinity) return Math.abs(sigma) + gamma;
  const ratio = gamma / sigma;
  if (ratio < NEAR_GAUSSIAN_END) {
    return sigma * NEAR_GAUSSIAN_SERIES[0] + gamma * horner(NEAR_GAUSSIAN_SERIES, ratio, 1);
  }
  if (ratio < PIECES_END) return gamma + sigma * piecewise(HALF_WIDTH_EXCESS, ratio);
  const s = 1 / (ratio * ratio);
  return gamma + gamma * (s * horner(NEAR_LORENTZIAN_SERIES, s, 1));
}
