// erfcx, erfi and Dawson's integral D, for every real x.
//
// Method: erfcx and D use piecewise polynomials for 0 ≤ x < 28, and their asymptotic series beyond.
// The other cases follow from
//   erfcx(−x) = 2 exp(x²) − erfcx x,   erfi x = (2/√π) exp(x²) D(x),
// where x² is a double-double and the exponential's power of two is applied last.
//
// Worst known errors, from `npm run sweep`:
//   erfcx, real: 1.75 ε on avx2 at (-1.05433427476614e-8)
//   erfi, real: 1.87 ε on sse2 at (-2.1814966956058557)
//   dawson, real: 0.98 ε on avx2 at (63.788517810417396)
#pragma once

#include "math/exp.hpp"
#include "math/piecewise.hpp"
#include "simd/block.hpp"
#include "tables/asymptotic.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Replaces the lanes beyond the tables by the asymptotic series (lead/x)(1 + Σ aₙ(sign/x²)ⁿ), whose
// coefficients aₙ are those of w.
FADDEEVA_INLINE Lanes withAsymptote(Lanes tabulated, Lanes x, double lead, double sign) {
  const Mask beyond = x > kLastInPieces;
  if (!any(beyond)) return tabulated;
  const Lanes first = lead / x, u = (first * first) * (sign / (lead * lead));
  return select(beyond, mulAdd(first * u, horner<kValueDegrees[1]>(kValueSeries + 1, u), first),
                tabulated);
}

inline constexpr auto kPieceOfAbs = [](Lanes x) { return pieceOf(abs(x)); };

inline void realErfcx(const RealBlock& block, Tier tier) {
  mapPieces(block, kErfcxFine, kErfcxCoarse, tier, kPieceOfAbs, [](Lanes value, Lanes x) {
    const Mask negative = x < 0.0;
    if (!any(negative | (x > kLastInPieces))) return value;
    const Lanes magnitude = abs(x), right = withAsymptote(value, magnitude, kInverseSqrtPi, -1);
    if (!any(negative)) return right;
    return select(negative, exp(boundedSquare(magnitude)).times(2.0) - right, right);
  });
}

inline void realErfi(const RealBlock& block, Tier tier) {
  mapPieces(block, kDawsonFine, kDawsonCoarse, tier, kPieceOfAbs,
            [](Lanes value, Lanes) { return value; });
  update(block, [](Lanes dawson, Lanes x) {
    // Adding ln(2/√π) to the exponent saves the rounding error of a multiplication.
    const DoubleDouble square = boundedSquare(abs(x));
    const DoubleDouble power = exactSum(square.hi, kLogTwoOverSqrtPi);
    return flipSign(exp({power.hi, power.lo + square.lo}).times(dawson), x);
  });
}

inline void realDawson(const RealBlock& block, Tier tier) {
  mapPieces(block, kDawsonFine, kDawsonCoarse, tier, kPieceOfAbs,
            [](Lanes value, Lanes x) { return flipSign(withAsymptote(value, abs(x), 0.5, 1), x); });
}

}
