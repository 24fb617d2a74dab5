// Weideman's rational expansions (38), SIAM J. Numer. Anal. 31 (1994) 1497, in the upper
// half-plane.
//
// With r = 1/(L − iz) and a polynomial p in Z = (L + iz) r, they are
//   (I) r/√π + 2r²p,   (II) 2rp,   (III) p.
// The parameters are the expansion's number, L, and the coefficients of p.
//
// Worst error measured, of |w|, for (I): 4.3e-7 with 16 terms, and 3.1e-13 with 32.
#pragma once

#include "dispatch/task.hpp"
#include "methods/plane.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline void weideman(const ComplexBlock& block, Parameters parameters) {
  if (parameters.size < 3) return fillWithNaN(block);
  const double expansion = parameters.data[0], length = parameters.data[1];
  const double* coefficients = parameters.data + 2;
  const std::size_t degree = parameters.size - 3;
  overPlane([=](Lanes x, Lanes y) {
    const Complex r = (1.0 / norm(x, length + y)) * Complex{length + y, x};
    const Complex z = Complex{length - y, x} * r;
    Complex p = {coefficients[degree], 0.0};
    for (std::size_t n = degree; n-- > 0;) {
      p = {mulAdd(p.re, z.re, mulAdd(-p.im, z.im, coefficients[n])),
           mulAdd(p.re, z.im, p.im * z.re)};
    }
    if (expansion == 3) return p;
    const Complex second = (r + r) * p;
    return expansion == 2 ? second : r * Complex{second.re + kInverseSqrtPi, second.im};
  })(block);
}

}
