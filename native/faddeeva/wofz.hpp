// The Faddeeva function w(z) = exp(−z²) erfc(−iz), on the whole plane.
//
// Method, in the first quadrant: tabulated Taylor series for x, y < 16 (cells.hpp), and the
// asymptotic series outside (asymptotic.hpp). AVX-512 instead uses the Taylor series of taylor.hpp
// for x, y < 7. The other quadrants follow from
//   w(−z̄) = conj w(z),   w(z) = 2 exp(−z²) − w(−z).
//
// Worst known errors, from `npm run sweep`, at (x, y), of one component unless stated:
//   wofz, Im z ≥ 0: 2.24 ε of the modulus on sse2 at (-1.0310711484027963, 16.298519818385895)
//   wofz, Im z ≥ 0: 3.89 ε on avx512 at (-5.911768561169839, 0.029838877665970567)
//   wofz, Im z < 0: 3.18 ε of the modulus on avx2 at (-0.0000045929532302396585,
//     -0.0011722820098800486)
//   wofz, near the axes: 3.26 ε on avx2 at (3.156250009168178, -0.015243384619248157)
#pragma once

#include "faddeeva/asymptotic.hpp"
#include "faddeeva/cells.hpp"
#include "faddeeva/gaussian.hpp"
#include "faddeeva/taylor.hpp"
#include "simd/split.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Applies inside(tier, x, y) to the points with |x|, |y| < 7, and outside(tier, x, y) to the rest.
template <class Inside, class Outside>
void splitAtSquare(const ComplexBlock& block, Tier tier, Inside inside, Outside outside) {
  split(
      block, [](Lanes x, Lanes y) { return inTaylorSquare(abs(x), abs(y)); }, mapping(tier, inside),
      mapping(tier, outside));
}

inline void wofzInCells(const ComplexBlock& block, Tier tier) {
  const auto withGaussian = [](Complex w, Lanes x, Lanes y) {
    const Mask needed = (abs(x) >= kTaylorEdge) & needsGaussianTerm(abs(x), abs(y));
    if (any(needed)) w.re = w.re + where(needed, exp(-boundedSquare(abs(x))).value());
    return w;
  };
  mapOverCells<false>(
      block, tier,
      [](auto& batch, int i, Lanes x, Lanes y) { return batch.locate(i, abs(x), abs(y)); },
      [](const auto& batch, int i, Lanes x, Lanes) { return mirrored(batch.value(i), x); },
      [&](int first, int count) { update(block.part(first, count), withGaussian); });
}

FADDEEVA_RARE Complex rareAsymptoticW(Lanes x, Lanes y, Tier tier) {
  return asymptoticW(x, y, tier);
}

inline void wofzBeyondCells(const ComplexBlock& block, Tier blockTier) {
  withTier(blockTier, [&](auto tier) {
    mapInTwoPasses(
        block, [](Lanes x, Lanes y) { return startSeries(x, y); },
        [=](const SeriesStart& start, Lanes signedX, Lanes signedY) {
          const Lanes x = abs(signedX), y = abs(signedY);
          Complex w = finishSeries<kMiddleRing>(start, x, y, tier);
          // In the other lanes z is huge or NaN, or exp(−x²) may have to be added.
          const Mask fast =
              (start.lead > 1 / kLargestNorm) & ((y >= kTinyHeight) | (x >= kSqrtMaxExpArgument));
          if (!all(fast)) [[unlikely]]
            w = select(fast, w, rareAsymptoticW(x, y, tier));
          return mirrored(w, signedX);
        });
  });
}

// w(x + i|y|)
inline void wofzAbove(const ComplexBlock& block, Tier blockTier) {
  if constexpr (kUsesCells) {
    return split(
        block, [](Lanes x, Lanes y) { return inCells(abs(x), abs(y)); },
        [=](const ComplexBlock& part) { wofzInCells(part, blockTier); },
        [=](const ComplexBlock& part) { wofzBeyondCells(part, blockTier); });
  }
  splitAtSquare(
      block, blockTier,
      [](Tier tier, Lanes x, Lanes y) { return mirrored(taylorW(abs(x), abs(y), tier), x); },
      [](Tier tier, Lanes x, Lanes y) { return mirrored(asymptoticW(abs(x), abs(y), tier), x); });
}

// w(x − i|y|), from w(x + i|y|).
FADDEEVA_INLINE Complex reflected(Complex above, Lanes x, Lanes y) {
  const Scaled<Complex> g = gaussian(abs(x), abs(y));
  const Complex twice = nanIfSignUnknown(scale(g.mantissa, g.exponent + 1.0), g.mantissa,
                                         kPhaseNoise, abs(x), abs(y));
  return {-(above.re - twice.re), flipSign(abs(above.im) - twice.im, x)};
}

// Each component has zeros below the real axis, so this always runs at full precision.
inline void wofzBelow(const ComplexBlock& block) {
  wofzAbove(block, kFullPrecision);
  update(block, [](auto... values) { return reflected(values...); });
}

// Whether the asymptotic series at its lowest degree is enough. Such points cost little more than a
// copy, so a run of them skips the sort by region. The limits lie slightly inside those of the
// general path.
FADDEEVA_INLINE Mask isFarAbove(Lanes x, Lanes y) {
  const Lanes absSquared = norm(x, y);
  return (absSquared > 1.001 / kRingBorders[kRings - 2]) & (absSquared < kLargestNorm) & (y >= 0.0);
}

// Evaluates the block's leading run of far points, and returns the rest of the block.
inline ComplexBlock wofzWhileFar(const ComplexBlock& block, Tier blockTier) {
  return withTier(blockTier, [&](auto tier) {
    const auto far = [](Lanes x, Lanes y) { return isFarAbove(x, y); };
    const auto finish = [=](const SeriesStart& start, Lanes x, Lanes y) {
      const Complex w = finishSeries<kOuterRing>(start, x, abs(y), tier);
      // Im w has the sign of x already, unless it is zero.
      return Complex{w.re, fromWords(toWords(w.im) | (toWords(x) & kSignBit))};
    };
    if constexpr (kUsesCells)
      return mapInTwoPassesWhile(
          block, far, [](Lanes x, Lanes y) { return startSeries(x, y); }, finish);
    return mapWhile(block, far, [=](Lanes x, Lanes y) { return finish(startSeries(x, y), x, y); });
  });
}

inline void wofz(const ComplexBlock& block, Tier tier) {
  const auto inCellsAbove = [](Lanes x, Lanes y) {
    return (max(y, abs(x)) < kCellsEdge) & (y >= 0.0);
  };
  if (kUsesCells && allIn(block, inCellsAbove)) return wofzInCells(block, tier);
  const ComplexBlock rest = wofzWhileFar(block, tier);
  split(
      rest, [](Lanes, Lanes y) { return y < 0.0; }, wofzBelow,
      [=](const ComplexBlock& part) { wofzAbove(part, tier); });
}

}
