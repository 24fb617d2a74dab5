// erf b − erf a without cancellation, for every real a and b.
//
// Method: let h = b − a and m = (a + b)/2. If |h| max(|h|, 2|m|) < 1, the Taylor series of the
// Gaussian about m is integrated term by term. With the Hermite polynomials H, that gives
//   (2/√π) h exp(−m²) Σ H₂ₖ(m) (h/2)²ᵏ/(2k + 1)!.
// Otherwise the result is erfc a − erfc b, reflected so that m ≥ 0. The larger of those two terms
// is less than three times their difference.
//
// Worst known errors, from `npm run sweep`, at (a, b):
//   erfDifference: 2.11 ε on sse2 at (2.5888692233682438, 2.7752916721603924)
#pragma once

#include "math/exp.hpp"
#include "probability/tails.hpp"
#include "simd/split.hpp"
#include "tables/probability.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_INLINE Mask areNear(Lanes a, Lanes b) {
  const Lanes width = abs(b - a);
  return width * max(width, abs(a + b)) < 1.0;
}

FADDEEVA_INLINE Lanes nearDifference(Lanes a, Lanes b) {
  constexpr int kTerms = sizeof kDifferenceSeries / sizeof(double);
  const DoubleDouble sum = exactSum(a, b);
  // Clamping m changes nothing, since exp(−m²) underflows there anyway.
  const Lanes m = clamp(0.5 * sum.hi, -kSqrtMaxExpArgument, kSqrtMaxExpArgument), h = b - a;
  const Lanes u = 0.25 * (h * h), v = (h * m) * (h * m), squaredU = u * u;
  Lanes older = 1.0, term = mulAdd(u, -2.0, v), rest = term * kDifferenceSeries[1];
  FADDEEVA_UNROLL
  for (int k = 1; k < kTerms - 1; ++k) {
    const Lanes next =
        mulAdd(mulAdd(u, -(8.0 * k + 2), v), term, (squaredU * (-8.0 * k * (2 * k - 1))) * older);
    older = term;
    term = next;
    rest = mulAdd(term, kDifferenceSeries[k + 1], rest);
  }
  const DoubleDouble square = exactProduct(m, m), power = exactSum(kLogTwoOverSqrtPi, -square.hi);
  const Scaled<Lanes> gaussian = exp({power.hi, power.lo - mulAdd(m, sum.lo, square.lo)});
  return scale(mulAdd(gaussian.mantissa, rest, gaussian.mantissa) * h, gaussian.exponent);
}

inline void farDifference(const Block<2, 1>& block) {
  Columns<2> scratch;
  double *const first = scratch.at[0], *const second = scratch.at[1];
  map(Block<2, 2>{{block.in[0], block.in[1]}, {first, second}, block.count},
      [](Lanes a, Lanes b) { return select(a + b < 0.0, Complex{-b, -a}, Complex{a, b}); });
  erfcInTier<kFullPrecision>({{first}, {block.out[0]}, block.count});
  erfcInTier<kFullPrecision>({{second}, {first}, block.count});
  update(RealBlock{{first}, {block.out[0]}, block.count}, [](Lanes x, Lanes y) { return x - y; });
}

inline void erfDifference(const Block<2, 1>& block, Tier) {
  split(
      block, [](Lanes a, Lanes b) { return areNear(a, b); },
      mapping([](Lanes a, Lanes b) { return nearDifference(a, b); }), farDifference);
}

}
