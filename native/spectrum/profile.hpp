// Evaluates one Voigt line at a SIMD vector of points, by the cheapest formula that is accurate
// enough for all of them. Here z = (x + iγ)/(σ√2).
#pragma once

#include "contract/sum_lines.hpp"
#include "faddeeva/continued_fraction.hpp"
#include "voigt/profile.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The general case, valid for any widths and offsets.
FADDEEVA_INLINE Lanes generalProfile(Lanes x, const Line& line) {
  return unsortedVoigt(x, line.sigma, line.gamma);
}

// For widths far from overflow and underflow, with γ large enough that the Lorentzian wing
// dominates the Gaussian tail.
FADDEEVA_INLINE Lanes broadProfile(Lanes x, const Line& line, Tier tier) {
  const Profile p = {abs(x), line.sigma, line.gamma, 0.0};
  const double edge = line.sigma * (kTaylorEdge / kSqrtHalf);
  const Mask core = p.x < (line.gamma < edge ? edge : 0);
  const Lanes value = any(core) ? coreValue(p, inverseWidth(p.sigma), tier) : 0.0;
  return all(core) ? value : select(core, value, wingValue(p, tier));
}

// For points too near the centre for the asymptotic series. The fastest accuracy tier uses a
// truncated continued fraction for w(z) where Im z is large enough.
FADDEEVA_RARE Lanes nearProfile(Lanes x, const Line& line, Tier tier) {
  if (!(line.gamma > line.sigma * (kStripHeight / kSqrtHalf) && line.sigma > 0x1p-200 &&
        line.sigma < 0x1p200))
    return generalProfile(x, line);
  const double unit = kSqrtHalf / line.sigma, y = line.gamma * unit;
  if (tier == kLastTier && y >= kLongHeight && all(abs(x * unit) < 1e6)) {
    return (y >= kShortHeight    ? convergentOfW(kShortNumerator, kShortDenominator, x * unit, y)
            : y >= kMiddleHeight ? convergentOfW(kMiddleNumerator, kMiddleDenominator, x * unit, y)
                                 : convergentOfW(kLongNumerator, kLongDenominator, x * unit, y)) *
           (unit * kInversePi);
  }
  return tier == kLastTier ? broadProfile(x, line, kLastTier)
                           : broadProfile(x, line, kFullPrecision);
}

// Evaluates the profile at offsets x from the line's centre, all within `spread` of `middle`. Where
// 1/|z|² is below `farWingLimit`, the asymptotic series of voigt/profile.hpp is truncated after its
// first correction to the Lorentzian.
FADDEEVA_INLINE Lanes profile(Lanes x, double middle, double spread, const Line& line,
                              double farWingLimit, Tier tier) {
  const double gap = __builtin_fabs(middle) > spread ? __builtin_fabs(middle) - spread : 0;
  const double gammaSquare = line.gamma * line.gamma, sigmaSquare = line.sigma * line.sigma;
  const double minNorm = gap * gap + gammaSquare;
  const bool ordinary = minNorm > 0x1p-400 && minNorm + spread * spread < 0x1p400;
  if (!(ordinary &&
        2 * sigmaSquare <
            minNorm * (farWingLimit > kRingBorders[1] ? farWingLimit : kRingBorders[1]))) {
    return ordinary ? nearProfile(x, line, tier) : generalProfile(x, line);
  }
  const Lanes inverseNorm = 1.0 / mulAdd(x, x, gammaSquare);
  const Lanes lorentzian = inverseNorm * (line.gamma * kInversePi),
              halfRho = inverseNorm * sigmaSquare;
  const Lanes shape = mulAdd(inverseNorm, -4 * gammaSquare, 3.0);  // 1 + 2 cos(2 arg z)
  if (2 * sigmaSquare < minNorm * farWingLimit)
    return mulAdd(lorentzian, halfRho * shape, lorentzian);
  const Lanes rho = halfRho + halfRho;
  const Goertzel sum = ringSum<kOuterRing>(kValueSeries, valueDegrees(kFullPrecision),
                                           mulAdd(shape, rho, -rho), rho);
  return mulAdd(lorentzian, sum.tail(shape * rho), lorentzian);
}

}
