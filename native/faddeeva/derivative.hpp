// w′(z) and the plasma dispersion function Z(z) = i√π w(z), on the whole plane.
//
// Method: the identity w′ = 2i/√π − 2zw would lose about 2|z|² ε to cancellation. So w′ has its own
// Taylor series for |x|, |y| < 7 and its own asymptotic series outside. Below the real axis,
//   w′(z) = w′(−z) − 4z exp(−z²).
//
// Worst known errors, from `npm run sweep`, at (x, y). Near the axes they are of one component:
//   wofzDerivative: 4.11 ε of the modulus on sse2 at (16.014845831348296, -0.043107437854759165)
//   plasmaDispersion: 3.35 ε of the modulus on avx2 at (0.0014712822308967765,
//     -0.009897733974237754)
//   wofzDerivative, near the axes: 5.01 ε on sse2 at (-7.001096262518416, -0.002335460876300612)
//   plasmaDispersion, near the axes: 5.42 ε on avx512 at (-3.3016815632562e-310,
//     -0.000028285973399307977)
#pragma once

#include "faddeeva/wofz.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_INLINE Complex taylorDerivative(const Cell& cell, const NodeValues& w, Tier tier) {
  return taylorWeights<1>(cell, tier).apply({w.slope, nodeCurvature(cell)});
}

// The asymptotic series w′ = −(i/√π) u Σ (2n + 1) aₙuⁿ with u = 1/z², for |z|² < kLargestNorm.
FADDEEVA_INLINE Complex seriesOfDerivative(Lanes x, Lanes y) {
  const Lanes absSquared = norm(x, y), rho = 1.0 / absSquared;
  // One division replaces a product with ρ, so that the rounding error of ρ enters only once.
  const Complex u = {((x - y) * (x + y)) / absSquared * rho, -2.0 * (x * y) / absSquared * rho};
  const Goertzel sum = ringSum(kSlopeSeries, kSlopeDegrees, u.re + u.re, rho);
  const Lanes lead = mulAdd(sum.tail(sum.twiceRe), kInverseSqrtPi, kInverseSqrtPi);
  return {u.im * lead, mulAdd(-u.re, lead, sum.norm * sum.b1 * kInverseSqrtPi)};
}

FADDEEVA_INLINE Complex asymptoticDerivative(Lanes x, Lanes y) {
  const Mask needed = needsGaussianTerm(x, y);
  const Scaled<Complex> z =
      any(norm(x, y) >= kLargestNorm) ? shrink(x, y) : Scaled<Complex>{{x, y}, 0.0};
  Complex derivative = scale(seriesOfDerivative(z.mantissa.re, z.mantissa.im), -2.0 * z.exponent);
  if (any(needed))
    derivative.re =
        select(needed, derivative.re - exp(-boundedSquare(x)).times(x + x), derivative.re);
  return derivative;
}

// −4z̄·conj(exp(−z²)) for x, y ≥ 0: the term that the reflection adds at x − iy.
FADDEEVA_INLINE Complex reflectionTerm(Lanes x, Lanes y) {
  const Scaled<Complex> g = gaussian(x, y);
  // A quarter of the mantissa times the largest double cannot overflow.
  const Complex product =
      Complex{min(kMaxFinite, x), min(kMaxFinite, y)} * (Lanes(-0.25) * g.mantissa);
  return nanIfSignUnknown(scale(conj(product), g.exponent + 4.0), product, kProductNoise, x, y);
}

inline void wofzDerivative(const ComplexBlock& block, Tier blockTier) {
  splitAtSquare(
      block, blockTier,
      [](Tier tier, Lanes x, Lanes y) {
        const Cell cell = nearestCell(abs(x), abs(y));
        return taylorDerivative(cell, nodeValues(cell), tier);
      },
      [](Tier, Lanes x, Lanes y) { return asymptoticDerivative(abs(x), abs(y)); });
  // w′(−z̄) is minus the conjugate of w′(z).
  update(block, [](Complex derivative, Lanes x, Lanes y) {
    const Mask below = y < 0.0;
    if (any(below))
      derivative = select(below, reflectionTerm(abs(x), abs(y)) - conj(derivative), derivative);
    return Complex{flipSign(-(0.0 - derivative.re), x), derivative.im};
  });
}

inline void plasmaDispersion(const ComplexBlock& block, Tier tier) {
  wofz(block, tier);
  update(block, [](Complex w, Lanes, Lanes) { return Complex{w.im * -kSqrtPi, w.re * kSqrtPi}; });
}

}
