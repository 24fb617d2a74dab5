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

// ln 2 as a head whose multiples are exact in the lanes, and the rest.
inline constexpr double kLnTwoLaneHead = static_cast<Real>(kLnTwoHead);
inline constexpr double kLnTwoLaneTail = kLnTwoHead - kLnTwoLaneHead + kLnTwoTail;

// exp(r) − 1 for |r| ≤ (ln 2)/2, by a polynomial of degree 11, or 7 for floats.
FADDEEVA_INLINE Lanes reducedExpm1(Lanes r) {
  constexpr int kTerms = kSingle ? 6 : sizeof kExpPolynomial / sizeof(double);
  return mulAdd(r * r, horner<kTerms>(&kExpPolynomial[0], r), r);
}

// exp(a) = 2^k exp(r). Needs |a| < 5600.
FADDEEVA_INLINE Scaled<Lanes> exp(DoubleDouble a) {
  const Lanes k = mulAdd(a.hi, kInverseLnTwo, kRoundingShift) - kRoundingShift;
  const Lanes r = mulAdd(k, -kLnTwoLaneHead, a.hi) + mulAdd(k, -kLnTwoLaneTail, a.lo);
  return {1.0 + reducedExpm1(r), k};
}

// power·exp(rest)
struct LiftedGaussian {
  Lanes rest, power;

  FADDEEVA_INLINE Lanes times(Lanes factor) const {
    return mulAdd(factor, reducedExpm1(rest), factor) * power;
  }
};

// exp(−x²)·2^lift, where that is a normal number.
FADDEEVA_INLINE LiftedGaussian liftedGaussian(Lanes x, int lift) {
  const double shift = kRoundingShift + kExponentBias + lift;
  const DoubleDouble square = exactProduct(x, x);
  const Lanes shifted = mulAdd(square.hi, -kInverseLnTwo, shift), n = shift - shifted;
  return {mulAdd(n, kLnTwoLaneHead, -square.hi) + mulAdd(n, kLnTwoLaneTail, -square.lo),
          fromWords(toWords(shifted) << kFractionBits)};
}

// x² for exp, from x ≥ 0 of any size.
FADDEEVA_INLINE DoubleDouble boundedSquare(Lanes x) {
  const Lanes bounded = min(kSqrtExpReach, x);
  return exactProduct(bounded, bounded);
}

}
