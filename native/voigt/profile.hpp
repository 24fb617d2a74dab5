// The Voigt profile V = Re w(z)/(σ√(2π)), z = (x + iγ)/(σ√2), for one group of SIMD lanes and any
// arguments. voigt.hpp has the measured error.
//
// In the core, |Re z|, Im z < 7, Re w comes from faddeeva/taylor.hpp. In the wings, the asymptotic
// series of faddeeva/asymptotic.hpp becomes a Lorentzian times 1 + δ₊, which does not divide by σ
// and so allows σ = 0. For small γ, the Gaussian tail is added to it.
#pragma once

#include "voigt/reduction.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// 1/(σ√(2π)), from 1/(σ√2).
FADDEEVA_INLINE Lanes heightFactor(DoubleDouble inverse) {
  Lanes low = inverse.lo * kInverseSqrtPi;
  if (kSingle) low = mulAdd(inverse.hi, kInverseSqrtPi - static_cast<Real>(kInverseSqrtPi), low);
  return mulAdd(inverse.hi, kInverseSqrtPi, low);
}

// coreValue and wingValue ignore the Profile's exponent, and wingValue omits the Gaussian tail.
FADDEEVA_INLINE Lanes coreValue(const Profile& p, DoubleDouble inverse, Tier tier) {
  return taylorW(coreCell(p, inverse), tier).re * heightFactor(inverse);
}

template <int FirstRing>
FADDEEVA_INLINE Lanes wingValue(const Wing& wing, Lanes gamma, Tier tier) {
  const Lanes twiceRe = wing.twiceCosine * wing.rho, lead = wing.inverseNorm * kInversePi;
  const Goertzel sum = ringSum<FirstRing>(kValueSeries, valueDegrees(tier), twiceRe, wing.rho);
  return gamma * mulAdd(lead, sum.tail(twiceRe + wing.rho), lead);
}

FADDEEVA_INLINE Lanes wingValue(const Profile& p, Tier tier) {
  return wingValue<kInnerRing>(wingOf(p), p.gamma, tier);
}

FADDEEVA_INLINE Lanes voigtCore(Lanes x, Lanes sigma, Lanes gamma, Tier tier) {
  const Profile p = scaledIntoRange(x, sigma, gamma);
  return scale(coreValue(p, inverseWidth(p.sigma), tier), -p.exponent);
}

FADDEEVA_INLINE Lanes voigtWing(Lanes x, Lanes sigma, Lanes gamma, Tier tier) {
  const Profile p = scaledIntoRange(x, sigma, gamma);
  Lanes value = scale(wingValue(p, tier), -p.exponent);
  const Mask needed = needsGaussianTerm(p);
  if (any(needed)) {
    const Scaled<Lanes> tail = gaussianTail(p, needed);
    value = select(needed, value + scale(tail.mantissa, tail.exponent - p.exponent), value);
  }
  const Degenerate degenerate(x, sigma, gamma);
  return degenerate.occurs() ? degenerate.withLimits(value, kInfinity) : value;
}

// The profile at full precision, for lanes that have not been sorted into core and wings.
FADDEEVA_RARE Lanes unsortedVoigt(Lanes x, Lanes sigma, Lanes gamma) {
  const Mask core = inCore(x, sigma, gamma);
  const Lanes value = any(core) ? voigtCore(x, sigma, gamma, kFullPrecision) : 0.0;
  return all(core) ? value : select(core, value, voigtWing(x, sigma, gamma, kFullPrecision));
}

}
