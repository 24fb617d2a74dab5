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

[[gnu::flatten]] inline void realErfc(const RealBlock& block, Tier tier) {
  // erfc is 0 from the first on. Lifted by the second, its power of two is always a normal number.
  constexpr double kEnd = kSingle ? 10.5 : 27.5;
  constexpr int kLift = kSingle ? 40 : 80;
  constexpr double kLowering = kSingle ? 0x1p-40 : 0x1p-80;
  // Two short loops, of which the processor overlaps more turns than of one long one.
  struct Prepared {
    Offsets row;
    Lanes distance;
    LiftedGaussian gaussian;
  } prepared[kBlockSize / kLanes];
  const int bits = rowBits(tier);
  for (int i = 0; i < block.count; i += kLanes) {
    const Piece piece = pieceOf(abs(load(block.in[0] + i)), kEnd);
    Prepared& each = prepared[i / kLanes];
    each.row.set(piece.start(bits));
    each.distance = piece.distance;
    each.gaussian = liftedGaussian(piece.x, kLift);
  }
  const auto finish = [&](Tier known) {
    for (int i = 0; i < block.count; i += kLanes) {
      const Prepared& each = prepared[i / kLanes];
      const Lanes lifted =
          each.gaussian.times(tieredRow(kErfcxFine, kErfcxCoarse, each.row, each.distance, known));
      const Mask negative = load(block.in[0] + i) < 0.0;
      store(block.out[0] + i,
            select(negative, mulAdd(lifted, -kLowering, 2.0), lifted * kLowering));
    }
  };
  tier == kLastTier ? finish(kLastTier) : finish(kFullPrecision);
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
