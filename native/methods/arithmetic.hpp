// The plain operations that the published formulas are written in.
#pragma once

#include "faddeeva/gaussian.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Needs |b|² to be a normal number.
FADDEEVA_INLINE Complex quotient(Complex a, Complex b) {
  return (1.0 / norm(b.re, b.im)) * (a * conj(b));
}

FADDEEVA_INLINE Complex squared(Lanes x, Lanes y) { return {(x - y) * (x + y), (x + x) * y}; }

FADDEEVA_INLINE Lanes plainExp(Lanes a) { return exp(DoubleDouble{a, 0.0}).value(); }

// exp(−z²), for x, y ≥ 0.
FADDEEVA_RARE Complex plainGaussian(Lanes x, Lanes y) { return gaussian(x, y).value(); }

}
