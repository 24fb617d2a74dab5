// The Voigt profile with its derivatives by x, σ and γ.
//
// In the Taylor square they are parts of w′ and, by the heat equation ∂V/∂σ = σ ∂²V/∂x², of w″,
// each from a Taylor series of its own. In the wings each is the Lorentzian's derivative times a
// series, so nothing cancels however far out. The powers of two of x, σ and γ are kept apart, since
// a product of them may underflow where the derivative does not.
//
// Worst error measured: 55 ε.
#pragma once

#include "faddeeva/derivative.hpp"
#include "voigt/voigt.hpp"

namespace faddeeva::FADDEEVA_TARGET {

struct Gradient {
  Lanes value, dx, dSigma, dGamma;
};

FADDEEVA_INLINE void store(double* const (&out)[4], int i, const Gradient& gradient) {
  store(out[0] + i, gradient.value);
  store(out[1] + i, gradient.dx);
  store(out[2] + i, gradient.dSigma);
  store(out[3] + i, gradient.dGamma);
}

FADDEEVA_INLINE Gradient coreGradient(Lanes x, Lanes sigma, Lanes gamma) {
  const Profile p = inRange(x, sigma, gamma);
  const DoubleDouble inverse = inverseWidth(p.sigma);
  const Cell cell = coreCell(p, inverse);
  const NodeValues w = nodeValues(cell);
  const Complex curvature = nodeCurvature(cell);
  const Complex third = Lanes(-2.0) * (cell.node * curvature + Lanes(2.0) * w.slope);
  const Complex first = taylorSlope(cell, w, kFullPrecision);
  const Lanes second = taylorWeights<2>(cell, kFullPrecision).apply({curvature, third}).re;
  const Lanes factor = inverse.hi * inverse.hi * kInverseSqrtPi, exponent = -2.0 * p.exponent;
  return {scale(coreValue(p, inverse, kFullPrecision), -p.exponent),
          flipSign(-abs(scale(first.re * factor, exponent)), x),
          scale(second * (factor * kSqrtHalf), exponent), scale(-first.im * factor, exponent)};
}

FADDEEVA_INLINE Gradient wingGradient(Lanes x, Lanes sigma, Lanes gamma) {
  const Profile p = inRange(x, sigma, gamma);
  const Wing wing = wingOf(p);
  const Lanes twiceRe = wing.twiceCosine * wing.rho, exponent = -2.0 * p.exponent;
  const Goertzel first = ringSum(kSlopeSeries, kSlopeDegrees, twiceRe, wing.rho);
  const Goertzel second = ringSum(kCurvatureSeries, kCurvatureDegrees, twiceRe, wing.rho);
  const Lanes firstSum = first.next(1), lead = wing.inverseNorm * kInversePi;
  const Scaled<Lanes> s = separate(abs(sigma)), g = separate(abs(gamma)), d = separate(abs(x));
  const Lanes common = 2.0 * g.mantissa * lead * wing.inverseNorm,
              commonExponent = g.exponent - p.exponent + exponent;
  const Lanes bend = mulAdd(wing.twiceCosine + 1.0, second.next(1), -wing.rho * second.b1);
  Gradient slopes = {
      voigtWing(x, sigma, gamma, kFullPrecision),
      scale(common * firstSum * d.mantissa, commonExponent + d.exponent - p.exponent),
      scale(common * bend * s.mantissa, commonExponent + s.exponent - p.exponent),
      scale(lead * mulAdd(0.5 * wing.twiceCosine, firstSum, -wing.rho * first.b1), exponent)};
  const Mask shows = gaussianShows(p);
  if (any(shows)) {
    const Scaled<Lanes> tail = gaussianTail(p, shows);
    const Lanes ratio = p.x / p.sigma, overSigma = tail.mantissa / p.sigma;
    slopes.dx =
        select(shows, slopes.dx + scale(overSigma * ratio, tail.exponent + exponent), slopes.dx);
    slopes.dSigma = select(
        shows,
        slopes.dSigma + scale(overSigma * mulAdd(ratio, ratio, -1.0), tail.exponent + exponent),
        slopes.dSigma);
  }
  const Degenerate degenerate(x, sigma, gamma);
  return {slopes.value, flipSign(-degenerate.mend(slopes.dx, 0), x),
          degenerate.mend(slopes.dSigma, -kInfinity), degenerate.mend(slopes.dGamma, -kInfinity)};
}

inline void voigtGradient(const Block<3, 4>& block, Tier) {
  split(
      block, [](auto... in) { return inCore(in...); },
      mapping([](auto... in) { return coreGradient(in...); }),
      mapping([](auto... in) { return wingGradient(in...); }));
}

}
