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
inline constexpr double kLastInPieces = kPiecesEnd - 0x1p-40;

struct Piece {
  Words index;
  Lanes distance;
};

// For x ≥ 0. Anything past `last` is taken as `last`, and NaN gives a NaN distance.
FADDEEVA_INLINE Piece pieceOf(Lanes x, double last = kLastInPieces) {
  constexpr int kDropped = kFractionBits - kPieceBits;
  constexpr std::uint64_t kFirst = std::bit_cast<std::uint64_t>(kPieceOffset) >> kDropped;
  const Words leading = toWords(min(x, last) + kPieceOffset) >> kDropped;
  return {leading - kFirst, min(last, x) - (fromWords(leading << kDropped) - kPieceOffset)};
}

FADDEEVA_INLINE Lanes cubic(const FourColumns& c, Lanes d, Lanes leading) {
  return mulAdd(mulAdd(mulAdd(leading, d, c.c2), d, c.c1), d, c.c0);
}

// Degree 7.
FADDEEVA_INLINE Lanes finePiece(const double* table, const Piece& piece) {
  const Offsets offsets(piece.index << 3);
  const FourColumns high = lookUpFour(table + 4, offsets);
  const Lanes upper = cubic(high, piece.distance, high.c3);
  const FourColumns low = lookUpFour(table, offsets);
  return cubic(low, piece.distance, mulAdd(upper, piece.distance, low.c3));
}

// Degree 3 in the last tier, and 7 in the others.
FADDEEVA_INLINE Lanes tieredPiece(const double* fine, const double* coarse, const Piece& piece,
                                  Tier tier) {
  if (tier != kLastTier) return finePiece(fine, piece);
  const FourColumns row = lookUpFour(coarse, Offsets(piece.index << 2));
  return cubic(row, piece.distance, row.c3);
}

}
