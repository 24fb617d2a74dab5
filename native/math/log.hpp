// The natural logarithm of a positive, finite number: ln(2^k m) = k ln 2 + 2 atanh((m − 1)/(m +
// 1)).
#pragma once

#include "math/polynomial.hpp"
#include "math/scaling.hpp"
#include "tables/cylinder.hpp"
#include "tables/elementary.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_INLINE Lanes log(Lanes x) {
  const Lanes k = exponentOf(x * kSqrtHalf) + 1.0, m = scale(x, -k), s = (m - 1.0) / (m + 1.0);
  return mulAdd(k, kLnTwoHead, mulAdd(s, horner(kLogPolynomial, s * s), k * kLnTwoTail));
}

}
