// erf, erfc, erfcx, erfi and Dawson's integral D of a complex argument, computed from w.
//
// Region: the whole plane, reduced by symmetry to the first quadrant.
//
// Method: within |z| < 7/8, erf and D use their Maclaurin series. Otherwise
//   erfc z = exp(−z²) w(iz),   D(z) = (√π/2i)(w(z) − exp(−z²)).
// The second formula would cancel near the real axis, and 1 − erfc z near the imaginary axis. In
// those strips, w − exp(−z²) is computed directly. It obeys the same differential equation as w and
// equals i Im w on the real axis, so its Taylor series is that of w with the real components of the
// nodes' values set to zero.
//
// Worst known errors, from `npm run sweep`, at (x, y). Near the axes they are of one component:
//   erf, complex: 6.28 ε of the modulus on sse2 at (-65.14701291169624, 65.19143640290426)
//   erfc, complex: 6.49 ε of the modulus on sse2 at (-17692.03939812831, -17692.039731200766)
//   erfcx, complex: 3.14 ε of the modulus on avx2 at (-0.00048180142110052556,
//     -0.00033471740987409327)
//   erfi, complex: 5.47 ε of the modulus on sse2 at (66.87966986103531, -66.83592940142962)
//   dawson, complex: 4.16 ε of the modulus on sse2 at (-1087.6300992626132, 1087.6261451327532)
//   erf, near the axes: 3.23 ε on avx2 at (-0.00010038776222219588, -1.2840647423626323)
//   erfc, near the axes: 5.13 ε on avx2 at (0.01422117309168761, 2.206049637820645)
//   erfcx, near the axes: 3.13 ε on avx2 at (-0.015625, 3.455342139266915e-7)
//   erfi, near the axes: 3.73 ε on typescript at (-1.3437500000002551, -1.0261340616790275e-289)
//   dawson, near the axes: 3.23 ε on sse2 at (1.6562500256387047, 0.007752111638965007)
#pragma once

#include "faddeeva/wofz.hpp"
#include "tables/maclaurin.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Computes w(|x| + i|y|), minus exp(−z²) in the strip along the real axis.
inline void reducedW(const ComplexBlock& block, Tier blockTier) {
  splitAtSquare(
      block, blockTier,
      [](Tier tier, Lanes x, Lanes y) {
        const Cell cell = nearestCell(abs(x), abs(y));
        const TaylorWeights weights = taylorWeights<0>(cell, tier);
        const Mask strip = inStrip(abs(y));
        const NodeValues w = nodeValues(cell);
        return weights.apply({{select(strip, 0.0, w.value.re), w.value.im},
                              {select(strip, 0.0, w.slope.re), w.slope.im}});
      },
      [](Tier tier, Lanes x, Lanes y) { return asymptoticSeries(abs(x), abs(y), tier); });
}

// Replaces the lanes near the origin by z·Σ aₙz²ⁿ, summed so that each component is accurate.
template <int Count>
FADDEEVA_INLINE Complex withMaclaurin(Complex general, const double (&series)[Count], Lanes x,
                                      Lanes y) {
  const Lanes absSquared = norm(x, y);
  const Mask near = absSquared < kErfRadius * kErfRadius;
  if (!any(near)) return general;
  const Lanes twiceRe = 2.0 * ((x - y) * (x + y));
  const Goertzel sum = goertzel(series, twiceRe, absSquared * absSquared);
  return select(near,
                {x * (series[0] + sum.tail(twiceRe - absSquared)),
                 y * (series[0] + sum.tail(twiceRe + absSquared))},
                general);
}

// Stores finish(e, x, y), where e is erfc(|x| + i|y|), minus 1 in the strip along the imaginary
// axis.
template <class Finish>
void fromComplement(const ComplexBlock& block, Tier tier, Finish finish) {
  reducedW(swapInputs(block), tier);
  update(block, [=](Complex w, Lanes x, Lanes y) {
    // w(iz) is the conjugate of w(y + ix). At z = i∞ it is zero, which must not hide the overflow
    // of exp(−z²).
    const Mask pole = equal(x, 0.0) & (abs(y) > kMaxFinite);
    const Scaled<Complex> g = gaussian(abs(x), abs(y));
    Complex product = g.mantissa * Complex{w.re, select(pole, -1.0, -w.im)};
    // Re w may have underflowed here. The first-order Taylor term in x is accurate enough.
    const Mask tiny = hasTinyPhase(abs(x), abs(y));
    if (any(tiny)) [[unlikely]]
      product.re = select(tiny, abs(x) * g.mantissa.re * (-2 * kInverseSqrtPi), product.re);
    return finish(
        nanIfSignUnknown(scale(product, g.exponent), product, kProductNoise, abs(x), abs(y)), x, y);
  });
}

inline void complexErf(const ComplexBlock& block, Tier tier) {
  fromComplement(block, tier, [](Complex rest, Lanes x, Lanes y) {
    const Complex general = {select(inStrip(abs(x)), 0.0, 1.0) - rest.re, -rest.im};
    return withOddSigns(withMaclaurin(general, kErfSeries, abs(x), abs(y)), x, y);
  });
}

// The relative correction to the leading factor 1/(√π|z|²) of w's asymptotic series.
FADDEEVA_RARE Lanes leadCorrection(Lanes x, Lanes y) {
  const DoubleDouble back = startSeries(x, y).lead * (exactProduct(x, x) + exactProduct(y, y));
  return ((kInverseSqrtPi - back.hi) - back.lo) * kSqrtPi;
}

inline void complexErfc(const ComplexBlock& block, Tier tier) {
  fromComplement(block, tier, [](Complex rest, Lanes x, Lanes y) {
    const Lanes constant = select(inStrip(abs(x)), 1.0, select(x < 0.0, 2.0, 0.0));
    const Complex value = {constant + flipSign(rest.re, x), -flipSign(0.0 - rest.im, y)};
    // Around the zeros, 2 − erfc(−z) magnifies the error of erfc(−z) up to threefold. The bound
    // then has no room for the rounding of the leading factor, so that is taken out again.
    const Mask cancels =
        (x < 0.0) & (rest.re > 1.0) & (norm(rest) < 64.0) & (max(abs(x), abs(y)) >= kTaylorEdge);
    if (!any(cancels)) [[likely]]
      return value;
    const Lanes correction = leadCorrection(abs(y), abs(x));
    return select(cancels, {value.re - correction * rest.re, value.im + correction * value.im},
                  value);
  });
}

// erfi z = −i erf(iz)
inline void complexErfi(const ComplexBlock& block, Tier tier) {
  complexErf(swapOutputs(swapInputs(block)), tier);
}

// erfcx z = w(iz), the conjugate of w(y + ix).
inline void complexErfcx(const ComplexBlock& block, Tier tier) {
  wofz(swapInputs(block), tier);
  update(block, [](Complex w, Lanes, Lanes) { return conj(w); });
}

// The first double beyond the maximum of D on the real axis.
inline constexpr double kPastDawsonPeak = 0.9241388730045919;

inline void complexDawson(const ComplexBlock& block, Tier tier) {
  reducedW(block, tier);
  update(block, [](Complex w, Lanes signedX, Lanes signedY) {
    const Lanes x = abs(signedX), y = abs(signedY);
    const Scaled<Complex> g = gaussian(x, y);
    const Lanes factor = kSqrtPi / 2;
    const Complex term =
        nanIfSignUnknown(scale(factor * g.mantissa, g.exponent), g.mantissa, kPhaseNoise, x, y);
    const Complex rest = factor * w - select(inStrip(y), Complex{0.0, 0.0}, term);
    const Complex value = withMaclaurin({rest.im, -rest.re}, kDawsonSeries, x, y);
    // A zero imaginary component has the sign of D′(x). Adding +0 turns a −0 into +0.
    const Lanes im = select(equal(value.im, 0.0), select(x < kPastDawsonPeak, 0.0, -0.0), value.im);
    return Complex{flipSign(value.re + 0.0, signedX), flipSign(im, signedY)};
  });
}

}
