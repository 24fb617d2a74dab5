// The normal distribution Φ(x) = erfc(−x/√2)/2, for every real x.
//
// Only the Gaussian magnifies an error in x/√2. So it gets x²/2 in two words, and erfcx gets the
// rounded quotient.
//
// Worst error measured: 1.97 ε.
#pragma once

#include "erf/real.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// x²/2, limited to what a LiftedDecay takes.
FADDEEVA_INLINE DoubleDouble halfSquare(Lanes x) {
  const Lanes size = min(LiftedDecay::kEnd / kSqrtHalf, abs(x));
  return exactProduct(0.5 * size, size);
}

template <Tier Known>
void normalCdfInTier(const RealBlock& block) {
  mapInTwoPasses(
      block, [](Lanes x) { return erfcxRow(pieceOf(abs(x) * kSqrtHalf), halfSquare(x), Known); },
      [](const GaussianRow& at, Lanes x) { return erfcFrom(at, x > 0.0, 1, Known); });
}

inline void normalCdf(const RealBlock& block, Tier tier) {
  if (tier == kLastTier) return normalCdfInTier<kLastTier>(block);
  normalCdfInTier<kFullPrecision>(block);
}

}
