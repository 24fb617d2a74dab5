// erf, erfc, erfcx, erfi and Dawson's integral D of a real argument.
//
// erf, erfcx and D come from tables of polynomials below x = 28, and erfcx and D from their
// asymptotic series beyond. The rest follow:
//   erfc x = exp(−x²) erfcx x,   erfcx(−x) = 2 exp(x²) − erfcx x,   erfi x = (2/√π) exp(x²) D(x),
// with x² to twice the precision and the power of two applied last.
//
// Worst error measured: erf 0.99 ε, erfc 1.62 ε, erfcx 1.67 ε, erfi 1.76 ε, D 0.96 ε.
#pragma once

#include "math/exp.hpp"
#include "math/piecewise.hpp"
#include "simd/block.hpp"
#include "tables/asymptotic.hpp"

namespace faddeeva::FADDEEVA_TARGET {

using RealBlock = Block<1, 1>;

// Replaces the lanes past the tables by (lead/x)(1 + Σ aₙ(sign/x²)ⁿ), with the aₙ of w.
FADDEEVA_INLINE Lanes withAsymptote(Lanes tabulated, Lanes x, double lead, double sign) {
  const Mask beyond = x > kLastInPieces;
  if (!any(beyond)) return tabulated;
  const Lanes first = lead / x, u = (first * first) * (sign / (lead * lead));
  return select(beyond, mulAdd(first * u, horner<kValueDegrees[1]>(kValueSeries + 1, u), first),
                tabulated);
}

// These two take x ≥ 0.
FADDEEVA_INLINE Lanes tabulatedErfcx(Lanes x, Tier tier) {
  return tieredPiece(kErfcxFine, kErfcxCoarse, pieceOf(x), tier);
}
FADDEEVA_INLINE Lanes tabulatedDawson(Lanes x, Tier tier) {
  return tieredPiece(kDawsonFine, kDawsonCoarse, pieceOf(x), tier);
}

inline void realErf(const RealBlock& block, Tier tier) {
  map(block, [=](Lanes x) {
    return flipSign(min(1.0, tieredPiece(kErfFine, kErfCoarse, pieceOf(abs(x), kErfEnd), tier)), x);
  });
}

// What the first of two passes leaves of a row's polynomial times a Gaussian.
struct GaussianRow {
  Offsets row;
  Lanes distance;
  LiftedDecay gaussian;
};

// From |x| and x², which a caller may know better than x.
FADDEEVA_INLINE GaussianRow erfcxRow(const Piece& piece, DoubleDouble square, Tier tier) {
  return {Offsets(piece.start(rowBits(tier))), piece.distance, LiftedDecay(square)};
}

// whole·erfc(x)/2
FADDEEVA_INLINE Lanes erfcFrom(const GaussianRow& at, Mask negative, double whole, Tier tier) {
  const Lanes lifted =
      at.gaussian.times(tieredRow(kErfcxFine, kErfcxCoarse, at.row, at.distance, tier));
  const double lowering = whole / 2 * LiftedDecay::kLowering;
  return select(negative, mulAdd(lifted, -lowering, whole), lifted * lowering);
}

template <Tier Known>
void erfcInTier(const RealBlock& block) {
  mapInTwoPasses(
      block,
      [](Lanes x) {
        const Piece piece = pieceOf(abs(x), LiftedDecay::kEnd);
        return erfcxRow(piece, exactProduct(piece.x, piece.x), Known);
      },
      [](const GaussianRow& at, Lanes x) { return erfcFrom(at, x < 0.0, 2, Known); });
}

inline void realErfc(const RealBlock& block, Tier tier) {
  if (kSingle || tier == kLastTier) return erfcInTier<kLastTier>(block);
  erfcInTier<kFullPrecision>(block);
}

inline void realErfcx(const RealBlock& block, Tier tier) {
  map(block, [=](Lanes x) {
    const Lanes size = abs(x);
    const Lanes right = withAsymptote(tabulatedErfcx(size, tier), size, kInverseSqrtPi, -1);
    const Mask negative = x < 0.0;
    if (!any(negative)) return right;
    return select(negative, exp(boundedSquare(size)).times(2.0) - right, right);
  });
}

inline void realErfi(const RealBlock& block, Tier tier) {
  map(block, [=](Lanes x) { return tabulatedDawson(abs(x), tier); });
  update(block, [](Lanes dawson, Lanes x) {
    // The constant goes into the exponent, where it costs no rounding.
    const DoubleDouble square = boundedSquare(abs(x));
    const DoubleDouble power = exactSum(square.hi, kLogTwoOverSqrtPi);
    return flipSign(exp({power.hi, power.lo + square.lo}).times(dawson), x);
  });
}

inline void realDawson(const RealBlock& block, Tier tier) {
  map(block, [=](Lanes x) {
    const Lanes size = abs(x);
    return flipSign(withAsymptote(tabulatedDawson(size, tier), size, 0.5, 1), x);
  });
}

}
