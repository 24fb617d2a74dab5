// erfinv, erfcinv and the normal quantile, on their whole domains.
//
// Method: all three find the x with erf x = p, from p and q = 1 − |p| (see inverse_forms.hpp):
//   x = p R(q) for q ≥ 2^-12 (the central region),
//   |x| = t + H(t) with t = √(−ln q) for smaller q (the tail).
// R and H are piecewise polynomials in one table, with 32 intervals per binade of their argument.
//
// Worst known errors, from `npm run sweep`:
//   erfinv: 1.42 ε on avx2 at (0.9958705031187888)
//   erfcinv: 1.64 ε on avx2 at (0.3505421172370827)
//   normalQuantile: 2.33 ε on avx2 at (0.1581950307919219)
#pragma once

#include "math/log.hpp"
#include "math/piecewise.hpp"
#include "probability/inverse_forms.hpp"
#include "tables/probability.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline constexpr Intervals kInverseIntervals = {kInverseBits, 0, kInverseTail};

FADDEEVA_INLINE Piece inversePiece(Lanes argument) {
  return pieceOf<kInverseIntervals>(argument, kLastRoot);
}

// inversePiece for the central region. It needs no upper clamp, since q never exceeds 1.
FADDEEVA_INLINE Piece centralPiece(Lanes q) {
  constexpr int kDropped = kFractionBits - kInverseBits;
  const Words left = toWords(max(q, kInverseTail)) & (~Word{0} << kDropped);
  return {left - std::bit_cast<Word>(kInverseTail), kDropped, q, q - fromWords(left)};
}

// The general path, which also handles the tail, the ends of the domain, and arguments outside it.
FADDEEVA_RARE Lanes inverseWithTail(Lanes p, Lanes q, Mask central) {
  const Mask inside = q > 0.0;
  const Lanes t = sqrt(-log(select(inside & ~central, q, kInverseTail)));
  const Lanes row = finePiece(kInverseRows, inversePiece(select(central, q, t)));
  const Lanes magnitude = select(inside, t + row, select(equal(q, 0.0), kInfinity, kNaN));
  return select(central, p * row, flipSign(magnitude, p));
}

// Evaluates the block's leading run of central points, and returns the rest of the block.
template <class Inverse>
RealBlock inverseWhileCentral(const RealBlock& block) {
  return mapInTwoPassesWhile(
      block, [](Lanes x) { return Inverse::toErfValue(x).q >= kInverseTail; },
      [](Lanes x) { return centralPiece(Inverse::toErfValue(x).q).row(3); },
      [](const PieceRow& row, Lanes x) {
        return Inverse::finish(Inverse::toErfValue(x).p *
                               fineRow(kInverseRows, row.start, row.distance));
      });
}

template <class Inverse>
void inverse(const RealBlock& block, Tier) {
  map(kHasWideRegisters ? block : inverseWhileCentral<Inverse>(block), [](Lanes x) {
    const auto [p, q] = Inverse::toErfValue(x);
    const Mask central = q >= kInverseTail;
    if (all(central)) [[likely]]
      return Inverse::finish(p * finePiece(kInverseRows, centralPiece(q)));
    return Inverse::finish(inverseWithTail(p, q, central));
  });
}

}
