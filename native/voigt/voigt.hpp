// The Voigt profile V = Re w(z)/(σ√(2π)), z = (x + iγ)/(σ√2).
//
// In the Taylor square it takes Re w from there. Outside, the asymptotic series is a Lorentzian
// times 1 + δ₊, which needs neither z nor σ > 0; for small γ the Gaussian's tail is added.
//
// Worst error measured: 3.98 ε.
#pragma once

#include "voigt/reduction.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_INLINE Lanes voigtCore(Lanes x, Lanes sigma, Lanes gamma, Tier tier) {
  const Profile p = inRange(x, sigma, gamma);
  const DoubleDouble inverse = inverseWidth(p.sigma);
  const Cell cell = coreCell(p, inverse);
  const Lanes re = taylorWeights<0>(cell, tier).apply(nodeValues(cell)).re;
  return scale(re * mulAdd(inverse.hi, kInverseSqrtPi, inverse.lo * kInverseSqrtPi), -p.exponent);
}

FADDEEVA_INLINE Lanes voigtWing(Lanes x, Lanes sigma, Lanes gamma, Tier tier) {
  const Profile p = inRange(x, sigma, gamma);
  const Wing wing = wingOf(p);
  const Lanes twiceRe = wing.twiceCosine * wing.rho, lead = wing.inverseNorm * kInversePi;
  const Goertzel sum = ringSum(kValueSeries, valueDegrees(tier), twiceRe, wing.rho);
  Lanes value = scale(p.gamma * mulAdd(lead, sum.tail(twiceRe + wing.rho), lead), -p.exponent);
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
