// The half width at half maximum H of the Voigt profile, for all σ, γ ≥ 0, with no root finding.
//
// Method: with t = γ/σ, a power series in t for t < 1/8, and an asymptotic series in 1/t² for
// t ≥ 28 (Wang et al. 2022; Wuttke 2025). In between, H = γ + σφ(t) with a piecewise polynomial φ.
// Each form adds a smaller computed term to an exact one.
//
// Worst known errors, from `npm run sweep`, at (σ, γ):
//   voigtHwhm: 1.55 ε on sse2 at (5.156160142808024e+300, 1.0029430414705068e+300)
#pragma once

#include "math/piecewise.hpp"
#include "math/polynomial.hpp"
#include "simd/block.hpp"
#include "tables/half_width.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// (p(x) − p(0))/x for the polynomial p with these coefficients.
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
    const Mask finite = (ratio >= 0.0) & (gamma <= kMaxFinite);
    return select((signedSigma >= 0.0) & (signedGamma >= 0.0), select(finite, width, sigma + gamma),
                  kNaN);
  });
}

}
