// A real function on [0, 28), from a table of polynomials on short intervals.
//
// The exponent and the first seven fraction bits of x + 4 name the interval. Its polynomial is in
// the distance from its left end, which is exact, and so an odd function is accurate down to 0.
#pragma once

#include <bit>

#include "math/scaling.hpp"
#include "math/tier.hpp"
#include "simd/lookup.hpp"
#include "tables/piecewise.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The last argument that the intervals hold, after 4 has been added to it and rounded.
inline constexpr double kLastInPieces = kPiecesEnd - (kSingle ? 0x1p-18 : 0x1p-40);

struct Piece {
  Words index;
  Lanes distance;
};

// For x ≥ 0. Anything past `last` is taken as `last`, and NaN gives a NaN distance.
FADDEEVA_INLINE Piece pieceOf(Lanes x, double last = kLastInPieces) {
  constexpr int kDropped = kFractionBits - kPieceBits;
  constexpr Word kFirst = std::bit_cast<Word>(static_cast<Real>(kPieceOffset)) >> kDropped;
  const Words leading = toWords(min(x, last) + kPieceOffset) >> kDropped;
  return {leading - kFirst, min(last, x) - (fromWords(leading << kDropped) - kPieceOffset)};
}

FADDEEVA_INLINE Lanes cubic(const FourColumns& c, Lanes d, Lanes leading) {
  return mulAdd(mulAdd(mulAdd(leading, d, c.c2), d, c.c1), d, c.c0);
}

// Degree 7.
FADDEEVA_INLINE Lanes finePiece(const Real* table, const Piece& piece) {
  const Offsets offsets(piece.index << 3);
  const FourColumns high = lookUpFour(table + 4, offsets);
  const Lanes upper = cubic(high, piece.distance, high.c3);
  const FourColumns low = lookUpFour(table, offsets);
  return cubic(low, piece.distance, mulAdd(upper, piece.distance, low.c3));
}

// Degree 3 in the last tier, which is the only one of floats, and 7 in the others.
template <class Fine>
FADDEEVA_INLINE Lanes tieredPiece([[maybe_unused]] const Fine* fine, const Real* coarse,
                                  const Piece& piece, [[maybe_unused]] Tier tier) {
  if constexpr (std::is_same_v<Fine, Real>) {
    if (tier != kLastTier) return finePiece(fine, piece);
  }
  const FourColumns row = lookUpFour(coarse, Offsets(piece.index << 2));
  return cubic(row, piece.distance, row.c3);
}

}
