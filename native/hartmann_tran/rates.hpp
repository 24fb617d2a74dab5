// What the Maxwell averages of the Hartmann-Tran profile depend on, and what is wanted of them.
//
// With x the velocity over the most probable speed, A is the average of 1/(s + c x² + i v x_z), and
// B that of x² times it. The regions give 1/A − s and B/A − 3/2, which stay small in the wings.
#pragma once

#include "simd/block.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Scaled so that the largest part is near 1. None of Re s, Re c and v is negative.
struct Rates {
  Complex s, c;
  Lanes v;
  // (1 − η)Γ₀, which an error in the averages is to be small beside.
  Lanes width;
};

using RatesBlock = Block<6, 4>;

// Turns a function of Rates into one of their columns.
template <auto Function>
FADDEEVA_INLINE auto ofRates(Lanes sRe, Lanes sIm, Lanes cRe, Lanes cIm, Lanes v, Lanes width) {
  return Function(Rates{{sRe, sIm}, {cRe, cIm}, v, width});
}

// For a number whose square neither overflows nor underflows.
FADDEEVA_INLINE Complex inverse(Complex a) { return (1.0 / norm(a)) * conj(a); }

// The power of two that brings a size to between 1 and 2, or as near as a normal number can.
FADDEEVA_INLINE Lanes normalizer(Lanes size) {
  const Words exponent = toWords(clamp(size, 0x1p-1022, 0x1p1022)) & (Word{0x7ff} << kFractionBits);
  return fromWords((exponent ^ toWords(kInfinity)) - (Word{1} << kFractionBits));
}

FADDEEVA_INLINE Lanes largerPart(Complex a) { return max(abs(a.re), abs(a.im)); }

FADDEEVA_INLINE Complex inverseOfAnySize(Complex a) {
  const Lanes factor = normalizer(largerPart(a));
  return factor * inverse(factor * a);
}

}
