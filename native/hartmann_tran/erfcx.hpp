// f(Z) = erfcx Z = w(iZ) and k(Z) = f″(Z)/4 for Re Z ≥ 0, and their divided differences.
#pragma once

#include "faddeeva/derivative.hpp"
#include "faddeeva/unsorted.hpp"
#include "hartmann_tran/rates.hpp"
#include "tables/hartmann_tran.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Gives a value at Re Z − i|Im Z| its place at Z.
FADDEEVA_INLINE Complex atSideOf(Lanes im, Complex value) {
  return {value.re, flipSign(value.im, -im)};
}

FADDEEVA_INLINE ComplexPair innerErfcx(Lanes re, Lanes im) {
  const Complex z = {re, im}, f = atSideOf(im, taylorW(abs(im), abs(re), kFullPrecision));
  const Complex factor = {mulAdd(re - im, re + im, 0.5), 2.0 * re * im};
  return {f, mulAdd(factor, f, Lanes(-kInverseSqrtPi) * z)};
}

FADDEEVA_INLINE ComplexPair outerErfcx(Lanes re, Lanes im) {
  const Complex u = inverseOfAnySize({re, im}), square = u * u;
  const Lanes twiceRe = -2.0 * square.re, rho = norm(u);
  const auto series = [&](const double* coefficients, const int* degrees) {
    const Goertzel sum = ringSum(coefficients, degrees, twiceRe, rho);
    return Complex{sum.tail(-square.re) + 1.0, -square.im * sum.b1};
  };
  const Complex lead = Lanes(kInverseSqrtPi) * u;
  Complex f = lead * series(kValueSeries, kValueDegrees);
  Complex k = Lanes(0.5) * (lead * square) * series(kCurvatureSeries, kCurvatureDegrees);
  const Mask shows = gaussianShows(abs(im), abs(re));
  if (any(shows)) {
    const Lanes gauss = exp(-boundedSquare(abs(im))).value();
    f.re = select(shows, f.re + gauss, f.re);
    k.re = select(shows, mulAdd(mulAdd(-im, im, 0.5), gauss, k.re), k.re);
  }
  return {f, k};
}

// f and k at a block of points.
inline void erfcxWithCurvature(const Block<2, 4>& block) {
  split(
      block, [](Lanes re, Lanes im) { return inTaylorSquare(abs(im), abs(re)); },
      mapping([](auto... z) { return innerErfcx(z...); }),
      mapping([](auto... z) { return outerErfcx(z...); }));
}

// f and f′, each accurate on its own.
FADDEEVA_RARE ComplexPair erfcxWithSlope(Complex z) {
  const Lanes x = abs(z.im), y = abs(z.re);
  const Cell cell = nearestCell(x, y);
  const NodeValues node = nodeValues(cell);
  Complex w = taylorWeights<0>(cell, kFullPrecision).apply(node);
  Complex slope = taylorSlope(cell, node, kFullPrecision);
  const Mask inside = inTaylorSquare(x, y);
  if (!all(inside)) {
    w = select(inside, w, unsortedWAbove(x, y));
    slope = select(inside, slope, asymptoticSlope(x, y));
  }
  return {atSideOf(z.im, w), atSideOf(z.im, {-slope.im, slope.re})};
}

// An error in f′(m) grows by about exp(2|m r|) in the series. This bounds |m r|².
inline constexpr double kLargestGrowth = 3;

// The differences of f and of k between m + r and m − r, over 2r, by their Taylor series in r.
// f⁽ⁿ⁺¹⁾ = 2m f⁽ⁿ⁾ + 2n f⁽ⁿ⁻¹⁾ gives the derivatives.
FADDEEVA_RARE ComplexPair dividedDifferences(Complex m, Complex r) {
  const Complex twiceM = m + m, square = r * r;
  const ComplexPair start = erfcxWithSlope(m);
  Complex even = start.first, odd = start.second;
  Complex ofF = {0.0, 0.0}, ofCurvature = ofF;
  const auto addTerms = [&](int first, int end) {
    for (int j = first; j < end; ++j) {
      const Complex nextEven = mulAdd(twiceM, odd, Lanes(4 * j + 2) * even);
      const Complex nextOdd = mulAdd(twiceM, nextEven, Lanes(4 * j + 4) * odd);
      ofF = mulAdd(Lanes(kOddInverseFactorials[j]), odd, ofF);
      ofCurvature = mulAdd(Lanes(kOddInverseFactorials[j]), nextOdd, ofCurvature);
      even = square * nextEven;
      odd = square * nextOdd;
    }
  };
  addTerms(0, kDifferenceTerms[1]);
  // Beside the imaginary axis, the small part of f goes as exp(m²).
  const Mask isLong =
      norm(r) * select(m.re < 1.0, max(1.0, m.im * m.im), 1.0) > kHalfSteps[1] * kHalfSteps[1];
  if (any(isLong)) {
    even = select(isLong, even, {0.0, 0.0});
    odd = select(isLong, odd, {0.0, 0.0});
    addTerms(kDifferenceTerms[1], kDifferenceTerms[0]);
  }
  return {ofF, Lanes(0.25) * ofCurvature};
}

}
