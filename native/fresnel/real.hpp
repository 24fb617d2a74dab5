// The Fresnel integrals C, S and F, for every real x.
//
// Method: C and S use their Maclaurin series for |x| < 9/8. Otherwise, with φ = πx²/2,
//   C = 1/2 + f sin φ − g cos φ,   S = 1/2 − f cos φ − g sin φ,
// where the auxiliary functions f and g are piecewise polynomials below x = 28 and asymptotic
// series beyond. F comes from w, as F(x) = exp(ix²) w(x exp(iπ/4))/2.
//
// Worst known errors, from `npm run sweep`:
//   fresnelC, real: 1.45 ε on sse2 at (1.1249999999973537)
//   fresnelS, real: 2.28 ε on avx2 at (-0.5000854525373939)
//   fresnelF: 2.78 ε of the modulus on sse2 at (23.12890625093705)
#pragma once

#include "faddeeva/wofz.hpp"
#include "fresnel/phase.hpp"
#include "math/piecewise.hpp"
#include "tables/maclaurin.hpp"

namespace faddeeva::FADDEEVA_TARGET {

enum class Fresnel { kCosine, kSine };

// The auxiliary functions as the complex number g + i·f, for x ≥ 0.
FADDEEVA_INLINE Complex fresnelAuxiliary(Lanes x) {
  const Piece piece = pieceOf(x);
  const Complex tabulated = {finePiece(kAuxiliaryG, piece), finePiece(kAuxiliaryF, piece)};
  const Mask beyond = x > kLastInPieces;
  if (!any(beyond)) return tabulated;
  // (i/πx) Σ (2n − 1)!! (−it)ⁿ with t = 1/πx², which is below 2^-11 here.
  const Lanes lead = kInversePi / x, t = lead / x, square = t * t;
  const Lanes f = mulAdd(square, mulAdd(square, 3.0 * 5 * 7, -3.0), 1.0);
  const Lanes g = t * mulAdd(square, mulAdd(square, 3.0 * 5 * 7 * 9, -3.0 * 5), 1.0);
  return select(beyond, lead * Complex{g, f}, tabulated);
}

template <Fresnel Kind>
void realFresnel(const Block<1, 1>& block, Tier) {
  map(block, [](Lanes signedX) {
    const Lanes x = abs(signedX);
    const Complex rest = fresnelAuxiliary(x) * cis(fromQuarterTurns(squareInQuarterTurns(x)));
    Lanes value = 0.5 - (Kind == Fresnel::kCosine ? rest.re : rest.im);
    const Mask near = x < kFresnelRadius;
    if (any(near)) {
      const Lanes square = x * x, fourth = square * square;
      const Lanes series = Kind == Fresnel::kCosine ? horner(kFresnelCosineSeries, fourth)
                                                    : square * horner(kFresnelSineSeries, fourth);
      value = select(near, x * series, value);
    }
    return flipSign(value, signedX);
  });
}

inline void fresnelF(const Block<1, 2>& block, Tier tier) {
  Columns<1> diagonal;
  map(Block<1, 1>{{block.in[0]}, {diagonal.at[0]}, block.count},
      [](Lanes x) { return abs(x) * kSqrtHalf; });
  wofzAbove({{diagonal.at[0], diagonal.at[0]}, {block.out[0], block.out[1]}, block.count}, tier);
  update(block, [](Complex w, Lanes x) {
    const Lanes finite = min(kMaxFinite, abs(x));
    const Complex right = (Lanes(0.5) * w) * cisOfTwiceProduct(finite, finite * 0.5);
    // F(−x) = 1 − F(x). Adding +0 turns a −0 into +0.
    return select(x < 0.0, {1.0 - right.re, 0.0 - right.im}, {right.re + 0.0, right.im + 0.0});
  });
}

}
