// The averages where |Z₋| ≥ 7.25, by the asymptotic series of erfcx.
//
// The difference of the two series, divided by 1/Z₋ − 1/Z₊, is sA = 1 + Σ aₙhₙ. Here hₙ is the sum
// of all products of 2n factors 1/Z₋ or 1/Z₊, and with p = c/s it obeys
//   hₙ₊₁ = (v²/s² + 2p) hₙ − p² hₙ₋₁.
// Likewise s(B − 3A/2) = Σ n aₙhₙ. No root is taken, so a small real part keeps its own digits.
#pragma once

#include "hartmann_tran/rates.hpp"
#include "math/polynomial.hpp"
#include "tables/asymptotic.hpp"
#include "tables/hartmann_tran.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Below these values of Re Z₋, exp(Z₋²) may show within the second ring, and within the fourth.
inline constexpr double kGaussianHeights[] = {0x1p-10, 0x1p-68};

// Bounds on Z₋, from s = vZ₋ + cZ₋².
struct RootBounds {
  Lanes sNorm, cSize, v;

  FADDEEVA_INLINE RootBounds(const Rates& r) : sNorm(norm(r.s)), cSize(sqrt(norm(r.c))), v(r.v) {}

  // False only where |Z₋| is beyond the ring's inner radius.
  FADDEEVA_INLINE Mask mayBeWithin(int ring) const {
    const double radius = kWingRadii[ring];
    const Lanes reach = mulAdd(cSize, radius * radius, v * radius);
    return sNorm <= reach * reach;
  }
};

FADDEEVA_INLINE Mask inWings(const Rates& r) {
  constexpr double kEdge = kWingRadii[0];
  const RootBounds bounds(r);
  const Lanes damping = mulAdd(r.c.re, kEdge * kEdge, r.s.re);
  const Lanes slope = mulAdd(bounds.cSize, 2 * kEdge, r.v);
  return ~(bounds.mayBeWithin(0) |
           (bounds.mayBeWithin(1) & (damping < slope * kGaussianHeights[0])) |
           (bounds.mayBeWithin(3) & (damping < slope * kGaussianHeights[1])));
}

FADDEEVA_INLINE ComplexPair wingAverages(const Rates& r) {
  const Complex overS = inverse(r.s), p = r.c * overS, doppler = r.v * overS;
  // The signs of the series alternate, and those of kValueSeries do not.
  const Complex step = mulAdd(Lanes(-2.0), p, Lanes(-1.0) * (doppler * doppler));
  const Complex minusSquare = Lanes(-1.0) * (p * p);
  Complex older = {1.0, 0.0}, newer = step - p;
  Complex sum = Lanes(kValueSeries[1]) * newer, weighted = sum;
  const auto addTerms = [&](int first, int last) {
    for (int n = first; n <= last; ++n) {
      const Complex next = mulAdd(step, newer, minusSquare * older);
      older = newer;
      newer = next;
      sum = mulAdd(Lanes(kValueSeries[n]), next, sum);
      weighted = mulAdd(Lanes(n * kValueSeries[n]), next, weighted);
    }
  };
  constexpr int kOutermost = sizeof kWingDegrees / sizeof(int) - 1;
  addTerms(2, kWingDegrees[kOutermost]);
  const RootBounds bounds(r);
  for (int ring = kOutermost; ring > 0; --ring) {
    const Mask within = bounds.mayBeWithin(ring);
    if (!any(within)) break;
    older = select(within, older, {0.0, 0.0});
    newer = select(within, newer, {0.0, 0.0});
    addTerms(kWingDegrees[ring] + 1, kWingDegrees[ring - 1]);
  }
  const Complex overSum = inverse({sum.re + 1.0, sum.im});
  return {Lanes(-1.0) * (r.s * sum * overSum), weighted * overSum};
}

}
