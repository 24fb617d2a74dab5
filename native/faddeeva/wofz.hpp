// The Faddeeva function w(z) = exp(−z²) erfc(−iz), on the whole plane.
//
// The first quadrant has two regions: taylor.hpp inside the square of side 7, and asymptotic.hpp
// outside. w(−z̄) is the conjugate of w(z), and below the real axis w(z) = 2 exp(−z²) − w(−z).
//
// Worst error measured: 1.94 ε of |w| and 3.24 ε in one part above the real axis, and 2.59 ε below.
#pragma once

#include "faddeeva/asymptotic.hpp"
#include "faddeeva/gaussian.hpp"
#include "faddeeva/taylor.hpp"
#include "simd/split.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Sorts a block by |x| and |y| between two lane functions of the tier, x and y.
template <class Inside, class Outside>
void splitAtSquare(const ComplexBlock& block, Tier tier, Inside inside, Outside outside) {
  split(
      block, [](Lanes x, Lanes y) { return inTaylorSquare(abs(x), abs(y)); }, mapping(tier, inside),
      mapping(tier, outside));
}

// w(x + i|y|)
inline void wofzAbove(const ComplexBlock& block, Tier blockTier) {
  splitAtSquare(
      block, blockTier,
      [](Tier tier, Lanes x, Lanes y) { return mirrored(taylorW(abs(x), abs(y), tier), x); },
      [](Tier tier, Lanes x, Lanes y) { return mirrored(asymptoticW(abs(x), abs(y), tier), x); });
}

// w(x − i|y|), from w(x + i|y|).
FADDEEVA_INLINE Complex reflected(Complex above, Lanes x, Lanes y) {
  const Scaled<Complex> g = gaussian(abs(x), abs(y));
  const Complex twice =
      withoutNoise(scale(g.mantissa, g.exponent + 1.0), g.mantissa, kPhaseNoise, abs(x), abs(y));
  return {-(above.re - twice.re), flipSign(abs(above.im) - twice.im, x)};
}

// Each part passes through zero down here, so only full precision keeps a relative error in it.
inline void wofzBelow(const ComplexBlock& block) {
  wofzAbove(block, kFullPrecision);
  update(block, [](auto... values) { return reflected(values...); });
}

// Where the series alone serves, at its lowest degree. Such points cost little more than copying
// them, so a run of them is not sorted. The bounds are a little inside those of the general path.
FADDEEVA_INLINE Mask isFarAbove(Lanes x, Lanes y) {
  const Lanes size = norm(x, y);
  return (size > 1.001 / kRingBorders[kRings - 2]) & (size < kLargestNorm) & (y >= 0.0);
}

inline void wofz(const ComplexBlock& block, Tier tier) {
  const auto far = [](Lanes x, Lanes y) { return isFarAbove(x, y); };
  const auto series = [](Tier each, Lanes x, Lanes y) {
    return mirrored(seriesOfW<outerRingSum>(x, abs(y), each), x);
  };
  const ComplexBlock rest =
      tier == kFullPrecision
          ? mapWhile(block, far, [=](auto... z) { return series(kFullPrecision, z...); })
          : mapWhile(block, far, [=](auto... z) { return series(tier, z...); });
  split(
      rest, [](Lanes, Lanes y) { return y < 0.0; }, wofzBelow,
      [=](const ComplexBlock& part) { wofzAbove(part, tier); });
}

}
