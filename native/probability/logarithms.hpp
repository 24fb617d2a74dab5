// The logarithms of erfc, erfcx and the normal distribution function Φ, for every real x.
//
// Method: one table holds piecewise polynomials for three functions of t ≥ 0,
//   A(t) = ln erfcx t,   B(t) = ln erfc(−t),   C(t) = exp(t²) ln Φ(√2 t),
// and the sign of x selects one in each lane. Beyond t = 28, A + ln t is a polynomial in 1/t². The
// other cases are sums of terms of one sign, which cannot cancel:
//   ln erfc t = A − t²,   ln erfcx(−t) = B + t²,   ln Φ(−√2 t) = A − ln 2 − t².
//
// Worst known errors, from `npm run sweep`:
//   logErfc: 1.42 ε on avx2 at (8.105728703501968e-13)
//   logErfcx: 1.64 ε on sse2 at (-0.06107112308662202)
//   normalLogCdf: 2.46 ε on typescript at (6.213430228835974)
#pragma once

#include "math/exp.hpp"
#include "math/log.hpp"
#include "math/piecewise.hpp"
#include "simd/split.hpp"
#include "tables/probability.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The position of the interval's row: in A, or for the lanes of `other` in the function whose rows
// begin at `start`.
FADDEEVA_INLINE Offsets logarithmRow(const Piece& piece, Mask other, Word start) {
  return Offsets(piece.start(3) + toWords(select(other, std::bit_cast<double>(start), 0.0)));
}

// A(t) beyond the end of the table.
FADDEEVA_INLINE Lanes farLogErfcx(Lanes t) {
  return select(t > kMaxFinite, -kInfinity, horner(kFarLogErfcx, 1.0 / (t * t)) - log(t));
}

// Stores finish(A(x), x) for x ≥ 0, and finish(B(−x), x) for x < 0.
template <class Finish>
void mapLogarithm(const RealBlock& block, Finish finish) {
  split(
      block, [](Lanes x) { return x > kLastInPieces; },
      mapping([=](Lanes x) { return finish(farLogErfcx(x), x); }), mapping([=](Lanes x) {
        const Mask negative = x < 0.0;
        const Piece piece = pieceOf(abs(x), select(negative, kErfEnd, kLastInPieces));
        const Offsets row = logarithmRow(piece, negative, kLogErfcStart);
        return finish(fineRow(kLogarithmRows, row, piece.distance), x);
      }));
}

inline void logErfc(const RealBlock& block, Tier) {
  mapLogarithm(block, [](Lanes row, Lanes x) { return mulAdd(-max(x, 0.0), max(x, 0.0), row); });
}

inline void logErfcx(const RealBlock& block, Tier) {
  mapLogarithm(block, [](Lanes row, Lanes x) { return mulAdd(min(x, 0.0), min(x, 0.0), row); });
}

// ln Φ(x) for x ≤ 0, from A(−x/√2).
FADDEEVA_INLINE Lanes leftLogCdf(Lanes a, Lanes x) {
  return mulAdd(-0.5 * x, x, a - (kLnTwoHead + kLnTwoTail));
}

inline void tabulatedLogCdf(const RealBlock& block) {
  struct GaussianRow {
    Offsets row;
    Lanes distance;
    UpscaledDecay gaussian;
  };
  mapInTwoPasses(
      block,
      [](Lanes x) {
        const Piece piece = pieceOf(abs(x) * kSqrtHalf);
        return GaussianRow{logarithmRow(piece, x > 0.0, kLogCdfStart), piece.distance,
                           UpscaledDecay(halfSquare(x))};
      },
      [](const GaussianRow& at, Lanes x) {
        const Lanes row = fineRow(kLogarithmRows, at.row, at.distance);
        return select(x > 0.0, at.gaussian.times(row) * UpscaledDecay::kDownscale,
                      leftLogCdf(row, x));
      });
}

inline void normalLogCdf(const RealBlock& block, Tier) {
  split(
      block, [](Lanes x) { return x * -kSqrtHalf > kLastInPieces; },
      mapping([](Lanes x) { return leftLogCdf(farLogErfcx(x * -kSqrtHalf), x); }), tabulatedLogCdf);
}

}
