// From a method's value in the first quadrant to the whole plane.
//
// w(−z̄) is the conjugate of w(z), and below the real axis w(z) = 2 exp(−z²) − w(−z). Far out, where
// the methods' powers of z would overflow, the value is the limit i/(√π z).
#pragma once

#include "faddeeva/gaussian.hpp"
#include "simd/block.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline constexpr double kMethodsReach = 0x1p100;

// i/(√π z), for x, y ≥ 0.
FADDEEVA_INLINE Complex leadingTerm(Lanes x, Lanes y) {
  const Lanes larger = max(x, y);
  const Lanes u = min(kLargest, x) / min(kLargest, larger);
  const Lanes v = min(kLargest, y) / min(kLargest, larger);
  const Lanes size = kInverseSqrtPi / norm(u, v) / larger;
  return {v * size, u * size};
}

// The value at |x| + iy, from that at |x| + i|y|.
FADDEEVA_RARE Complex farOrBelow(Complex w, Lanes signedX, Lanes signedY) {
  const Lanes x = abs(signedX), y = abs(signedY);
  const Mask far = x + y > kMethodsReach, below = signedY < 0.0;
  if (any(far)) w = select(far, leadingTerm(x, y), w);
  if (any(below)) {
    const Scaled<Complex> g = gaussian(select(below, x, 0.0), y);
    const Complex twice = scale(g.mantissa, g.exponent + 1.0);
    w = select(below, {-(w.re - twice.re), w.im - twice.im}, w);
  }
  return select(isNaN(x + y), {kNaN, kNaN}, w);
}

// The value at x + iy, from that at |x| + i|y|.
FADDEEVA_INLINE Complex inPlane(Complex w, Lanes x, Lanes y) {
  // Adding +0 turns a −0 into +0.
  w.im = w.im + 0.0;
  if (!all((y >= 0.0) & (abs(x) + y <= kMethodsReach))) w = farOrBelow(w, x, y);
  return {w.re, flipSign(w.im, x)};
}

// The block function of a method that takes x, y ≥ 0.
template <class Method>
auto overPlane(Method method) {
  return mapping([=](Lanes x, Lanes y) { return inPlane(method(abs(x), abs(y)), x, y); });
}

// The answer to parameters of the wrong size.
template <int Inputs>
void fillWithNaN(const Block<Inputs, 2>& block) {
  map(block, [](auto...) { return Complex{kNaN, kNaN}; });
}

}
