// Arithmetic on numbers of two words, beyond the products in math/double_double.hpp.
#pragma once

#include "math/double_double.hpp"
#include "math/scaling.hpp"
#include "simd/block.hpp"

// For a long function with several callers: one copy keeps the addon small, and the call costs
// little.
#define FADDEEVA_SHARED [[gnu::noinline, gnu::flatten]] inline

namespace faddeeva::FADDEEVA_TARGET {

using Quad = DoubleDouble;

FADDEEVA_INLINE Quad quadAt(const double* words) { return {words[0], words[1]}; }

// Brings `lo` within half a unit in the last place of `hi`.
FADDEEVA_INLINE Quad tidy(Quad a) { return orderedSum(a.hi, a.lo); }

FADDEEVA_INLINE Quad operator+(Quad a, Lanes b) {
  const Quad sum = exactSum(a.hi, b);
  return orderedSum(sum.hi, sum.lo + a.lo);
}

FADDEEVA_INLINE Quad operator-(Quad a, Quad b) { return a + -b; }

FADDEEVA_INLINE Quad operator/(Quad a, Quad b) {
  const Lanes quotient = a.hi / b.hi;
  const Quad back = exactProduct(quotient, b.hi);
  return {quotient, (((a.hi - back.hi) - back.lo) + mulAdd(-quotient, b.lo, a.lo)) / b.hi};
}

// For a factor that is a power of two, or zero.
FADDEEVA_INLINE Quad timesExactly(Quad a, Lanes factor) { return {a.hi * factor, a.lo * factor}; }

FADDEEVA_INLINE Quad scale(Quad a, Lanes n) { return {scale(a.hi, n), scale(a.lo, n)}; }

FADDEEVA_INLINE Quad select(Mask mask, Quad a, Quad b) {
  return {select(mask, a.hi, b.hi), select(mask, a.lo, b.lo)};
}

FADDEEVA_INLINE Quad flipSign(Quad a, Lanes sign) {
  return {flipSign(a.hi, sign), flipSign(a.lo, sign)};
}

FADDEEVA_INLINE Quad abs(Quad a) { return flipSign(a, a.hi); }

// Keeps a NaN.
FADDEEVA_INLINE Quad atMost(double limit, Quad a) { return select(a.hi > limit, {limit, 0.0}, a); }

// a − b, where a may have overflowed.
FADDEEVA_INLINE Quad overflowingDifference(Quad a, Quad b) {
  return select(abs(a.hi) > kLargest, {a.hi, 0.0}, a - b);
}

// An argument from any two words. A zero keeps the sign of `hi`.
FADDEEVA_INLINE Quad fromArgument(Lanes hi, Lanes lo) {
  const Quad sum = exactSum(hi, lo);
  return {select(equal(lo, 0.0), hi, sum.hi), select(abs(sum.hi) <= kLargest, sum.lo, 0.0)};
}

// A result has lo = +0 wherever it has no second word: at a zero, an infinity or NaN.
FADDEEVA_INLINE void store(double* hi, double* lo, Quad a) {
  store(hi, a.hi);
  store(lo, select(abs(a.hi) <= kLargest, a.lo + 0.0, 0.0));
}

struct ComplexQuad {
  Quad re, im;
};

FADDEEVA_INLINE ComplexQuad operator*(const ComplexQuad& a, const ComplexQuad& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

FADDEEVA_INLINE ComplexQuad select(Mask mask, const ComplexQuad& a, const ComplexQuad& b) {
  return {select(mask, a.re, b.re), select(mask, a.im, b.im)};
}

// out = function(in...), where each number takes two columns.
template <int Inputs, int Outputs, class Function>
[[gnu::flatten]] void mapQuads(const Block<Inputs, Outputs>& block, Function function) {
  for (int i = 0; i < block.count; i += kLanes) {
    const auto argument = [&](int k) {
      return fromArgument(load(block.in[k] + i), load(block.in[k + 1] + i));
    };
    const auto write = [&](int k, Quad a) { store(block.out[k] + i, block.out[k + 1] + i, a); };
    if constexpr (Inputs == 2) {
      write(0, function(argument(0)));
    } else if constexpr (Outputs == 2) {
      write(0, function(argument(0), argument(2)));
    } else {
      const ComplexQuad value = function(argument(0), argument(2));
      write(0, value.re);
      write(2, value.im);
    }
  }
}

}
