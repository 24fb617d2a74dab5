// w′(z), and the plasma dispersion function Z(z) = i√π w(z).
//
// 2i/√π − 2zw loses 2|z|² units to cancellation, so w′ has a Taylor series and an asymptotic series
// of its own, in the regions of w. Below the real axis w′(z) = w′(−z) − 4z exp(−z²).
//
// Worst error measured: 2.98 ε for w′, and 2.68 ε for Z. In one part within 1/64 of an axis, 3.32 ε
// and 3.74 ε.
#pragma once

#include "faddeeva/wofz.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_INLINE Complex taylorSlope(const Cell& cell, const NodeValues& w, Tier tier) {
  return taylorWeights<1>(cell, tier).apply({w.slope, nodeCurvature(cell)});
}

// −(i/√π) u Σ (2n + 1) aₙuⁿ with u = 1/z², while |z|² < kLargestNorm.
FADDEEVA_INLINE Complex seriesOfSlope(Lanes x, Lanes y) {
  const Lanes size = norm(x, y), rho = 1.0 / size;
  // Dividing keeps the error of 1/|z|² from entering twice.
  const Complex u = {((x - y) * (x + y)) / size * rho, -2.0 * (x * y) / size * rho};
  const Goertzel sum = ringSum(kSlopeSeries, kSlopeDegrees, u.re + u.re, rho);
  const Lanes lead = mulAdd(sum.tail(sum.twiceRe), kInverseSqrtPi, kInverseSqrtPi);
  return {u.im * lead, mulAdd(-u.re, lead, sum.norm * sum.b1 * kInverseSqrtPi)};
}

FADDEEVA_INLINE Complex asymptoticSlope(Lanes x, Lanes y) {
  const Mask shows = gaussianShows(x, y);
  const Scaled<Complex> z =
      any(norm(x, y) >= kLargestNorm) ? shrink(x, y) : Scaled<Complex>{{x, y}, 0.0};
  Complex slope = scale(seriesOfSlope(z.mantissa.re, z.mantissa.im), -2.0 * z.exponent);
  if (any(shows))
    slope.re = select(shows, slope.re - exp(-boundedSquare(x)).times(x + x), slope.re);
  return slope;
}

// −4z̄·conj(exp(−z²)) for x, y ≥ 0: the term that the reflection adds at x − iy.
FADDEEVA_INLINE Complex reflectedSlope(Lanes x, Lanes y) {
  const Scaled<Complex> g = gaussian(x, y);
  // A quarter of the mantissa times the largest double cannot overflow.
  const Complex product = Complex{min(kLargest, x), min(kLargest, y)} * (Lanes(-0.25) * g.mantissa);
  return withoutNoise(scale(conj(product), g.exponent + 4.0), product, kProductNoise, x, y);
}

inline void wofzDerivative(const ComplexBlock& block, Tier blockTier) {
  splitAtSquare(
      block, blockTier,
      [](Tier tier, Lanes x, Lanes y) {
        const Cell cell = nearestCell(abs(x), abs(y));
        return taylorSlope(cell, nodeValues(cell), tier);
      },
      [](Tier, Lanes x, Lanes y) { return asymptoticSlope(abs(x), abs(y)); });
  // w′(−z̄) is minus the conjugate of w′(z).
  update(block, [](Complex slope, Lanes x, Lanes y) {
    const Mask below = y < 0.0;
    if (any(below)) slope = select(below, reflectedSlope(abs(x), abs(y)) - conj(slope), slope);
    return Complex{flipSign(-(0.0 - slope.re), x), slope.im};
  });
}

inline void plasmaDispersion(const ComplexBlock& block, Tier tier) {
  wofz(block, tier);
  update(block, [](Complex w, Lanes, Lanes) { return Complex{w.im * -kSqrtPi, w.re * kSqrtPi}; });
}

}
