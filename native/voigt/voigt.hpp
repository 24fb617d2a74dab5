// The Voigt profile V = Re w(z)/(σ√(2π)), z = (x + iγ)/(σ√2).
//
// In the Taylor square it takes Re w from there. Outside, the asymptotic series is a Lorentzian
// times 1 + δ₊, which needs neither z nor σ > 0; for small γ the Gaussian's tail is added.
//
// Worst error measured: 3.98 ε.
#pragma once

#include "voigt/reduction.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// These two are of the profile as it is scaled. The second leaves the Gaussian's tail out.
FADDEEVA_INLINE Lanes coreValue(const Profile& p, DoubleDouble inverse, Tier tier) {
  Lanes low = inverse.lo * kInverseSqrtPi;
  if (kSingle) low = mulAdd(inverse.hi, kInverseSqrtPi - static_cast<Real>(kInverseSqrtPi), low);
  const Lanes factor = mulAdd(inverse.hi, kInverseSqrtPi, low);
  return taylorW(coreCell(p, inverse), tier).re * factor;
}

FADDEEVA_INLINE Lanes wingValue(const Profile& p, Tier tier) {
  const Wing wing = wingOf(p);
  const Lanes twiceRe = wing.twiceCosine * wing.rho, lead = wing.inverseNorm * kInversePi;
  const Goertzel sum = ringSum(kValueSeries, valueDegrees(tier), twiceRe, wing.rho);
  return p.gamma * mulAdd(lead, sum.tail(twiceRe + wing.rho), lead);
}

FADDEEVA_INLINE Lanes voigtCore(Lanes x, Lanes sigma, Lanes gamma, Tier tier) {
  const Profile p = inRange(x, sigma, gamma);
  return scale(coreValue(p, inverseWidth(p.sigma), tier), -p.exponent);
}

FADDEEVA_INLINE Lanes voigtWing(Lanes x, Lanes sigma, Lanes gamma, Tier tier) {
  const Profile p = inRange(x, sigma, gamma);
  Lanes value = scale(wingValue(p, tier), -p.exponent);
  const Mask shows = gaussianShows(p);
  if (any(shows)) {
    const Scaled<Lanes> tail = gaussianTail(p, shows);
    value = select(shows, value + scale(tail.mantissa, tail.exponent - p.exponent), value);
  }
  const Degenerate degenerate(x, sigma, gamma);
  return degenerate.occurs() ? degenerate.mend(value, kInfinity) : value;
}

inline void voigt(const Block<3, 1>& block, Tier blockTier) {
  split(
      block, [](auto... in) { return inCore(in...); },
      mapping(blockTier, [](Tier tier, auto... in) { return voigtCore(in..., tier); }),
      mapping(blockTier, [](Tier tier, auto... in) { return voigtWing(in..., tier); }));
}

}
