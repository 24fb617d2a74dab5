// The exponential of a two-word argument, with its power of two kept apart.
#pragma once

#include "math/double_double.hpp"
#include "math/polynomial.hpp"
#include "math/scaling.hpp"
#include "tables/elementary.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Past ±kExpReach no factor that a kernel applies, even 2^∓2148, brings exp back into range.
inline constexpr double kExpReach = 2304;
inline constexpr double kSqrtExpReach = 48;

// exp(a) = 2^k exp(r), |r| ≤ (ln 2)/2, by a polynomial of degree 11, or 7 for floats. Needs |a| <
// 5600.
FADDEEVA_INLINE Scaled<Lanes> exp(DoubleDouble a) {
  const Lanes k = mulAdd(a.hi, kInverseLnTwo, kRoundingShift) - kRoundingShift;
  constexpr double kHead = static_cast<Real>(kLnTwoHead), kTail = kLnTwoHead - kHead + kLnTwoTail;
  constexpr int kTerms = kSingle ? 6 : sizeof kExpPolynomial / sizeof(double);
  const Lanes r = mulAdd(k, -kHead, a.hi) + mulAdd(k, -kTail, a.lo);
  return {1.0 + mulAdd(r * r, horner<kTerms>(&kExpPolynomial[0], r), r), k};
}

// x² for exp, from x ≥ 0 of any size.
FADDEEVA_INLINE DoubleDouble boundedSquare(Lanes x) {
  const Lanes bounded = min(kSqrtExpReach, x);
  return exactProduct(bounded, bounded);
}

}
