// Re w away from the real axis to the last tier, by a convergent of Laplace's continued fraction.
//
// That is (i/√π) z P(z²)/Q(z²), a Gauss–Hermite rule. It needs no table and holds at every x, from
// the height that tools/tables/continued_fraction.py finds for it.
//
// Worst error measured: 3.3e-8, which is the budget of the tier.
#pragma once

#include "math/complex.hpp"
#include "math/polynomial.hpp"
#include "tables/continued_fraction.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// √π Re w. Needs |z| < 1e6, lest Q² overflow.
template <int Count>
FADDEEVA_INLINE Lanes convergentOfW(const double (&numerator)[Count],
                                    const double (&denominator)[Count + 1], Lanes x, double y) {
  const Lanes re = mulAdd(x, x, -y * y), im = x * (2 * y), size = mulAdd(x, x, y * y);
  const auto at = [&](const auto& polynomial) {
    const Goertzel sum = goertzel(polynomial, re + re, size * size);
    return Complex{sum.tail(re) + polynomial[0], im * sum.b1};
  };
  const Complex q = at(denominator), top = at(numerator) * conj(q);
  return -mulAdd(x, top.im, y * top.re) / norm(q.re, q.im);
}

}
