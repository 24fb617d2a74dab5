// The half width at half maximum H of the Voigt profile, with no root finding.
//
// With t = γ/σ, it is a power series in t below 1/8, and an asymptotic series in 1/t² from 28 on
// (Wang et al. 2022; Wuttke 2025). Between them H = γ + σφ(t), with φ from a table of polynomials.
// Each form adds a smaller computed term to an exact one.
//
// Worst error measured: 1.34 ε.
#pragma once

#include "math/piecewise.hpp"
#include "math/polynomial.hpp"
#include "simd/block.hpp"
#include "tables/half_width.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The series less its constant term, over its variable.
template <int Count>
FADDEEVA_INLINE Lanes higherTerms(const double (&series)[Count], Lanes x) {
  return horner<Count - 1>(series + 1, x);
}

inline void voigtHwhm(const Block<2, 1>& block, Tier) {
  map(block, [](Lanes signedSigma, Lanes signedGamma) {
    const Lanes sigma = abs(signedSigma), gamma = abs(signedGamma), ratio = gamma / sigma;
    Lanes width = mulAdd(sigma, finePiece(kHalfWidthExcess, pieceOf(abs(ratio))), gamma);
    const Mask gaussian = ratio<kNearGaussianEnd, lorentzian = ratio> kLastInPieces;
    if (any(gaussian)) {
      width = select(
          gaussian,
          mulAdd(sigma, kNearGaussianSeries[0], gamma * higherTerms(kNearGaussianSeries, ratio)),
          width);
    }
    if (any(lorentzian)) {
      const Lanes s = 1.0 / (ratio * ratio);
      width = select(lorentzian, mulAdd(gamma, s * higherTerms(kNearLorentzianSeries, s), gamma),
                     width);
    }
    const Mask finite = (ratio >= 0.0) & (gamma <= kLargest);
    return select((signedSigma >= 0.0) & (signedGamma >= 0.0), select(finite, width, sigma + gamma),
                  kNaN);
  });
}

}
