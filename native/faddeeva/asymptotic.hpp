// w outside the square 0 ≤ x, y < 7, by its asymptotic series in u = 1/z².
//
// With ρ = 1/|z|², the series (i/√π z)(1 + Σ aₙuⁿ) has the parts
//   Re w = yρ(1 + δ₊)/√π,   Im w = xρ(1 + δ₋)/√π,   δ± = (2 Re u ± ρ) b₁ − ρ² b₂,
// where b₁ and b₂ come from Goertzel's recurrence. The factors x and y stand outside the sums, so
// each part is accurate on its own. Beside the real axis Re w also holds exp(−x²), which no power
// of u can show.
#pragma once

#include "faddeeva/taylor.hpp"
#include "math/exp.hpp"
#include "math/polynomial.hpp"
#include "tables/asymptotic.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline constexpr int kRings = 3;

FADDEEVA_INLINE const int* valueDegrees(Tier tier) { return kValueDegrees + kRings * tier; }

// The series in the outermost ring.
FADDEEVA_INLINE Goertzel outerRingSum(const double* series, const int* degrees, Lanes twiceRe,
                                      Lanes rho) {
  Goertzel sum = {twiceRe, rho * rho, series[degrees[kRings - 1]]};
  sum.add(series, degrees[kRings - 1] - 1, 1);
  return sum;
}

// The series to the degree of each lane's ring. The other lanes' high terms are zeroed, so that a
// lane's bits do not depend on its neighbours, and equal outerRingSum's where that applies.
FADDEEVA_INLINE Goertzel ringSum(const double* series, const int* degrees, Lanes twiceRe,
                                 Lanes rho) {
  Goertzel sum = {twiceRe, rho * rho};
  const auto addRing = [&](int ring) {
    const Mask within = rho > kRingBorders[ring];
    if (!any(within)) return;
    sum.add(series, degrees[ring], degrees[ring + 1] + 1);
    sum.b1 = select(within, sum.b1, 0.0);
    sum.b2 = select(within, sum.b2, 0.0);
  };
  addRing(0);
  addRing(1);
  sum.add(series, degrees[kRings - 1], 1);
  return sum;
}

// Beyond this |z|², ρ would lose bits to underflow.
inline constexpr double kLargestNorm = kSingle ? 0x1p100 : 0x1p1000;

// The series, for either sign of x, while |z|² < kLargestNorm.
template <auto Sum>
FADDEEVA_INLINE Complex seriesOfW(Lanes x, Lanes y, Tier tier) {
  const Lanes lead = kInverseSqrtPi / norm(x, y), rho = lead * kSqrtPi;
  const Lanes twiceRe = mulAdd((y * y) * rho, -4.0, 2.0) * rho;
  const Goertzel sum = Sum(kValueSeries, valueDegrees(tier), twiceRe, rho);
  return {mulAdd(y, lead, y * (lead * sum.tail(twiceRe + rho))),
          mulAdd(x, lead, x * (lead * sum.tail(twiceRe - rho)))};
}

// x + iy = 2^exponent·mantissa, with a mantissa that can be squared and is still far out.
// An infinity becomes an exponent that sends every inverse power to zero.
FADDEEVA_INLINE Scaled<Complex> shrink(Lanes x, Lanes y) {
  const Complex finite = {min(kLargest, x), min(kLargest, y)};
  const Lanes larger = max(x, y);
  const Lanes exponent = select(norm(x, y) >= kLargestNorm, exponentOf(larger) - 100.0, 0.0);
  return {scale(finite, -exponent), select(larger > kLargest, 2000.0, exponent)};
}

// Whether exp(−x²) can reach 2^-56 of Re w or of its derivatives: it is 2^-144 at x = 10.
FADDEEVA_INLINE Mask gaussianShows(Lanes x, Lanes y) {
  return inStrip(y) & ((x < 10.0) | ((y < 0x1p-68) & (x < kSqrtExpReach)));
}

FADDEEVA_RARE Complex hugeSeriesOfW(Lanes x, Lanes y, Tier tier) {
  const Scaled<Complex> z = shrink(x, y);
  return scale(seriesOfW<ringSum>(z.mantissa.re, z.mantissa.im, tier), -z.exponent);
}

// The series alone, for x, y ≥ 0 of any size. Floats must be within kLargestNorm.
FADDEEVA_INLINE Complex asymptoticSeries(Lanes x, Lanes y, Tier tier) {
  if (!kSingle && any(norm(x, y) >= kLargestNorm)) [[unlikely]]
    return hugeSeriesOfW(x, y, tier);
  return seriesOfW<ringSum>(x, y, tier);
}

FADDEEVA_INLINE Complex asymptoticW(Lanes x, Lanes y, Tier tier) {
  Complex w = asymptoticSeries(x, y, tier);
  const Mask shows = gaussianShows(x, y);
  if (any(shows)) w.re = select(shows, w.re + exp(-boundedSquare(x)).value(), w.re);
  return w;
}

}
