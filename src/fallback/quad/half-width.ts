// The half width of the Voigt profile in two words, as in native/quad/half_width.hpp.
import { exponentOf } from '../../math/scaling';
import { HALF_WIDTH_ROWS, ROWS_END } from '../../math/tables/quad';
import { product, quotient } from '../../math/two-words';
import { type Quad, quad } from '../../math/quad';
import { abs, scaleQuad } from './arithmetic';
import { pastRows, tabulated } from './polynomial';

export function quadVoigtHwhm(signedSigma: Quad, signedGamma: Quad): Quad {
  if (!(signedSigma.hi >= 0 && signedGamma.hi >= 0)) return quad(NaN);
  const larger = Math.abs(Math.max(signedSigma.hi, signedGamma.hi));
  if (larger === 0 || larger === Infinity) return quad(larger);
  const exponent = exponentOf(larger);
  const sigma = scaleQuad(abs(signedSigma), -exponent);
  const gamma = scaleQuad(abs(signedGamma), -exponent);
  const width =
    gamma.hi > sigma.hi * ROWS_END
      ? product(gamma, pastRows(HALF_WIDTH_ROWS, quotient(sigma, gamma)))
      : product(sigma, tabulated(HALF_WIDTH_ROWS, quotient(gamma, sigma)));
  return scaleQuad(width, exponent);
}
