// Makes the tables of taylor.hpp, step for step as src/math/taylor-nodes.ts, which has the method.
// That takes ten times as long, most of it before V8 has compiled it.
//
// Worst error measured: none. Every number is the double nearest to the exact one.
#pragma once

#include <cmath>

#include "dispatch/task.hpp"
#include "tables/elementary.hpp"
#include "tables/taylor.hpp"

namespace faddeeva::FADDEEVA_TARGET::nodes {

inline constexpr int kStride = 8, kMostTerms = 80;
inline constexpr double kStepDepth = 0x1p-96, kNodeDepth = 0x1p-80;

struct TwoWords {
  double hi, lo;
};

struct Term {
  TwoWords re, im;
};

inline double sumError(double a, double b, double sum) {
  const double fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

inline double productError(double a, double b, double product) {
  const auto highHalf = [](double x) { return x * (0x1p27 + 1) - (x * (0x1p27 + 1) - x); };
  const double x = highHalf(a), y = highHalf(b);
  return x * y - product + x * (b - y) + (a - x) * y + (a - x) * (b - y);
}

[[gnu::noinline]] inline void addMultiple(TwoWords& to, double factor, const TwoWords& from) {
  const double term = factor * from.hi, sum = to.hi + term;
  to.lo += sumError(to.hi, term, sum) + productError(factor, from.hi, term);
  to = {sum, to.lo + factor * from.lo};
}

[[gnu::noinline]] inline void divide(TwoWords& a, double divisor) {
  const double first = (a.hi + a.lo) / divisor, back = first * divisor;
  a = {first, (a.hi - back - productError(first, divisor, back) + a.lo) / divisor};
}

inline int expand(Term* t, double x, double y, double negligible) {
  int n = 1;
  for (int small = 0; small < 2 && n < kMostTerms; ++n) {
    t[n] = {};
    if (n == 1) t[n].im = {kInverseSqrtPiWords[0], kInverseSqrtPiWords[1]};
    addMultiple(t[n].re, -x, t[n - 1].re);
    addMultiple(t[n].re, y, t[n - 1].im);
    addMultiple(t[n].im, -x, t[n - 1].im);
    addMultiple(t[n].im, -y, t[n - 1].re);
    if (n > 1) addMultiple(t[n].re, -0.5, t[n - 2].re), addMultiple(t[n].im, -0.5, t[n - 2].im);
    divide(t[n].re, n);
    divide(t[n].im, n);
    small = std::fabs(t[n].re.hi) + std::fabs(t[n].im.hi) < negligible ? small + 1 : 0;
  }
  return n;
}

inline double rounded(double a, double unit) { return a + unit * 0x1.8p52 - unit * 0x1.8p52; }

// A centre's series for steps of one node, in the two words that are summed apart.
struct Series {
  Term terms[kMostTerms];
  int degree = 0;

  Series(const Term* t, int count, double size) {
    double unit = 1, reach = 1;
    for (int n = 0; n < count; ++n, unit /= kStride, reach *= kSqrtHalf) {
      const auto split = [&](TwoWords a) {
        const double high = rounded(a.hi * unit, size * 0x1p-49);
        if (std::fabs(a.hi) * reach > kNodeDepth * size) degree = n;
        return TwoWords{high, a.hi * unit - high + a.lo * unit};
      };
      terms[n] = {split(t[n].re), split(t[n].im)};
    }
  }

  // Both words at once: above its own degree, the first holds zeros.
  [[gnu::noinline]] Term horner(double kx, double ky) const {
    using Pair = double __attribute__((vector_size(16)));
    Pair re = {}, im = {};
#pragma GCC unroll 1
    for (int n = degree; n >= 0; --n) {
      const Pair next = re * kx - im * ky + Pair{terms[n].re.hi, terms[n].re.lo};
      im = re * ky + im * kx + Pair{terms[n].im.hi, terms[n].im.lo};
      re = next;
    }
    return {{re[0], re[1]}, {im[0], im[1]}};
  }
};

inline void store(double* value, double* curvature, double x, double y, Term w, double unit) {
  const auto shortened = [unit](TwoWords a) {
    const double high = rounded(a.hi + a.lo, unit);
    return TwoWords{high, a.hi - high + a.lo};
  };
  const TwoWords re = shortened(w.re), im = shortened(w.im),
                 lead = shortened({kInverseSqrtPiWords[0], kInverseSqrtPiWords[1]});
  const TwoWords a = {2 * (y * im.hi - x * re.hi), 2 * (y * im.lo - x * re.lo)},
                 b = {2 * (lead.hi - x * im.hi - y * re.hi), 2 * (lead.lo - x * im.lo - y * re.lo)};
  value[0] = re.hi + re.lo;
  value[1] = im.hi + im.lo;
  value[2] = a.hi + a.lo + 0.0;
  value[3] = b.hi + b.lo;
  curvature[0] = 2 * (y * b.hi - x * a.hi - re.hi + (y * b.lo - x * a.lo - re.lo));
  curvature[1] = 0.0 - 2 * (x * b.hi + y * a.hi + im.hi + (x * b.lo + y * a.lo + im.lo));
}

// The arrays are the values and the curvatures. The real parts on the real axis are left to mend.
inline bool fill(const Span* arrays, std::size_t, std::size_t) {
  constexpr std::size_t kCount = kNodesPerRow * kNodesPerRow;
  if (arrays[0].size != 4 * kCount || arrays[1].size != 2 * kCount) return false;
  constexpr double kStep = 1.0 / kNodesPerUnit;
  for (int row = 0; row < kNodesPerRow; row += kStride) {
    const double* seed = kAxisSeeds + 2 * row / kStride;
    Term t[kMostTerms];
    t[0] = {{seed[0], seed[1]}, {}};
    for (int column = 0; column < kNodesPerRow; column += kStride) {
      const double size = std::ldexp(1, std::ilogb(std::fabs(t[0].re.hi) + std::fabs(t[0].im.hi)));
      const int count = expand(t, column * kStep, row * kStep, size * kStepDepth);
      const Series series(t, count, size);
      for (int k = 0; k < kStride * kStride; ++k) {
        const int kx = k % kStride - kStride / 2, ky = k / kStride - kStride / 2;
        const int i = column + kx, j = row + ky, node = j * kNodesPerRow + i;
        if (i < 0 || j < 0 || i >= kNodesPerRow || j >= kNodesPerRow) continue;
        const Term w = series.horner(kx, ky);
        store(arrays[0].data + 4 * node, arrays[1].data + 2 * node, i * kStep, j * kStep, w,
              size * 0x1p-36);
      }
      for (int n = 1; n < count; ++n)
        addMultiple(t[0].re, 1, t[n].re), addMultiple(t[0].im, 1, t[n].im);
    }
  }
  return true;
}

}
