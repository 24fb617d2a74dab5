// The half width at half maximum H of the Voigt profile, in double-double.
//
// Piecewise polynomials give H/σ as a function of γ/σ up to 16. Beyond that, one polynomial gives
// H/γ as a function of σ²/γ². These are the variables of the two series of Wang et al. (2022) and
// Wuttke (2025), but at this precision those series leave a range of γ/σ that neither covers.
//
// Worst known errors, from `npm run sweep`, at (σ, γ), each as hi and lo:
//   voigtHwhm: 4.9e-32 on typescript at (2.002165682907037e-65, 1.100987036539727e-81,
//     1.6064611337359734e-64, 4.1996479566415537e-81)
#pragma once

#include "quad/polynomial.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline void quadVoigtHwhm(const Block<4, 2>& block, Tier) {
  mapDoubleDoubles(block, [](DoubleDouble signedSigma, DoubleDouble signedGamma) {
    const Lanes sum = abs(signedSigma.hi) + abs(signedGamma.hi);
    const Lanes larger = max(abs(signedSigma.hi), abs(signedGamma.hi)),
                exponent = exponentOf(larger);
    const DoubleDouble sigma = scale(abs(signedSigma), -exponent),
                       gamma = scale(abs(signedGamma), -exponent);
    const Mask lorentzian = gamma.hi > sigma.hi * (2 * kRowsEnd);
    const DoubleDouble ratio = select(lorentzian, {kInfinity, 0.0}, renormalize(gamma / sigma));
    const DoubleDouble factor = tabulated(kHalfWidthRows, ratio, sigma / gamma);
    const DoubleDouble width =
        scale(renormalize(select(isAsymptotic(ratio), gamma, sigma) * factor), exponent);
    const Mask ordinary = (larger > 0.0) & (larger <= kMaxFinite);
    return select((signedSigma.hi >= 0.0) & (signedGamma.hi >= 0.0),
                  select(ordinary, width, {sum, 0.0}), {kNaN, 0.0});
  });
}

}
