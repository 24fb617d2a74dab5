// erf, for every real x.
//
// Method: piecewise polynomials for |x| < 6. Beyond that, erf rounds to ±1.
//
// Worst known errors, from `npm run sweep`:
//   erf, real: 1.04 ε on sse2 at (-0.05902833628999002)
#pragma once

#include "math/piecewise.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline void realErf(const RealBlock& block, Tier tier) {
  mapPieces(
      block, kErfFine, kErfCoarse, tier, [](Lanes x) { return pieceOf(abs(x), kErfEnd); },
      [](Lanes value, Lanes x) { return flipSign(min(1.0, value), x); });
}

}
