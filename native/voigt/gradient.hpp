// The Voigt profile V and its derivatives with respect to x, σ and γ, for all arguments.
//
// Method: in the core, where w uses Taylor series, ∂V/∂x and ∂V/∂γ are components of w′, and
// ∂V/∂σ = σ ∂²V/∂x² (the heat equation) comes from Re w″, which has its own Taylor series. On
// AVX-512, w′ has one too, and elsewhere it follows from w and w″. In the wings, each derivative is
// a Lorentzian factor times an asymptotic series, so nothing cancels at large |z|. The exponents of
// x, σ and γ are kept separate, since their product may underflow where the derivative does not.
//
// Worst known errors, from `npm run sweep`, in any of the four results, at (x, σ, γ):
//   voigtGradient: 137 ε on sse2 at (0.31497076533633833, 0.1979715235954807, 0.3149707642931798)
#pragma once

#include "faddeeva/derivative.hpp"
#include "voigt/voigt.hpp"

namespace faddeeva::FADDEEVA_TARGET {

struct Gradient {
  Lanes value, dx, dSigma, dGamma;
};

FADDEEVA_INLINE Gradient select(Mask mask, const Gradient& a, const Gradient& b) {
  return {select(mask, a.value, b.value), select(mask, a.dx, b.dx),
          select(mask, a.dSigma, b.dSigma), select(mask, a.dGamma, b.dGamma)};
}

FADDEEVA_INLINE void store(double* const (&out)[4], int i, const Gradient& gradient) {
  store(out[0] + i, gradient.value);
  store(out[1] + i, gradient.dx);
  store(out[2] + i, gradient.dSigma);
  store(out[3] + i, gradient.dGamma);
}

FADDEEVA_INLINE Gradient coreGradient(Lanes x, Lanes sigma, Lanes gamma) {
  const Profile p = scaledIntoRange(x, sigma, gamma);
  const DoubleDouble inverse = inverseWidth(p.sigma);
  const Cell cell = coreCell(p, inverse);
  const NodeValues w = nodeValues(cell);
  const Complex curvature = nodeCurvature(cell);
  const Complex third = Lanes(-2.0) * (cell.node * curvature + Lanes(2.0) * w.slope);
  const Complex first = taylorDerivative(cell, w, kFullPrecision);
  const Lanes second = taylorWeights<2>(cell, kFullPrecision).apply({curvature, third}).re;
  const Lanes factor = inverse.hi * inverse.hi * kInverseSqrtPi, exponent = -2.0 * p.exponent;
  return {scale(coreValue(p, inverse, kFullPrecision), -p.exponent),
          flipSign(-abs(scale(first.re * factor, exponent)), x),
          scale(second * (factor * kSqrtHalf), exponent), scale(-first.im * factor, exponent)};
}

// The series that multiply the Lorentzian's derivatives.
struct WingSeries {
  Lanes dx, dSigma, dGamma;
};

template <int FirstRing>
FADDEEVA_INLINE WingSeries wingSeries(const Wing& wing) {
  const Lanes twiceRe = wing.twiceCosine * wing.rho;
  const Goertzel first = ringSum<FirstRing>(kSlopeSeries, kSlopeDegrees, twiceRe, wing.rho);
  const Goertzel second =
      ringSum<FirstRing>(kCurvatureSeries, kCurvatureDegrees, twiceRe, wing.rho);
  const Lanes firstSum = first.next(1);
  return {firstSum, mulAdd(wing.twiceCosine + 1.0, second.next(1), -wing.rho * second.b1),
          mulAdd(0.5 * wing.twiceCosine, firstSum, -wing.rho * first.b1)};
}

// The contribution of the Gaussian tail in the lanes of `needed`, and 0 in the others. Its dx is
// the magnitude of that derivative.
FADDEEVA_INLINE Gradient gaussianGradient(const Profile& p, Mask needed) {
  const Scaled<Lanes> tail = gaussianTail(p, needed);
  const Lanes ratio = p.x / p.sigma, overSigma = tail.mantissa / p.sigma;
  const Lanes exponent = tail.exponent - 2.0 * p.exponent;
  return {where(needed, scale(tail.mantissa, tail.exponent - p.exponent)),
          where(needed, scale(overSigma * ratio, exponent)),
          where(needed, scale(overSigma * mulAdd(ratio, ratio, -1.0), exponent)), 0.0};
}

FADDEEVA_INLINE Gradient wingGradient(Lanes x, Lanes sigma, Lanes gamma) {
  const Profile p = scaledIntoRange(x, sigma, gamma);
  const Wing wing = wingOf(p);
  const WingSeries series = wingSeries<kInnerRing>(wing);
  const Lanes lead = wing.inverseNorm * kInversePi, exponent = -2.0 * p.exponent;
  const Scaled<Lanes> s = separate(abs(sigma)), g = separate(abs(gamma)), d = separate(abs(x));
  const Lanes common = 2.0 * g.mantissa * lead * wing.inverseNorm,
              commonExponent = g.exponent - p.exponent + exponent;
  Gradient gradient = {
      voigtWing(x, sigma, gamma, kFullPrecision),
      scale(common * series.dx * d.mantissa, commonExponent + d.exponent - p.exponent),
      scale(common * series.dSigma * s.mantissa, commonExponent + s.exponent - p.exponent),
      scale(lead * series.dGamma, exponent)};
  const Mask needed = needsGaussianTerm(p);
  if (any(needed)) {
    const Gradient tail = gaussianGradient(p, needed);
    gradient.dx = gradient.dx + tail.dx;
    gradient.dSigma = select(needed, gradient.dSigma + tail.dSigma, gradient.dSigma);
  }
  const Degenerate degenerate(x, sigma, gamma);
  return {gradient.value, flipSign(-degenerate.withLimits(gradient.dx, 0), x),
          degenerate.withLimits(gradient.dSigma, -kInfinity),
          degenerate.withLimits(gradient.dGamma, -kInfinity)};
}

FADDEEVA_RARE Gradient unsortedGradient(Lanes x, Lanes sigma, Lanes gamma) {
  const Mask core = inCore(x, sigma, gamma);
  const Gradient wing = wingGradient(x, sigma, gamma);
  const Gradient both = any(core) ? select(core, coreGradient(x, sigma, gamma), wing) : wing;
  // The call takes the place of a second inlined copy of the profile.
  return {unsortedVoigt(x, sigma, gamma), both.dx, both.dSigma, both.dGamma};
}

// w′ from the differential equation of w: 2i/√π − 2zw for |z| < 1, and −(w + w″/2)/z further out,
// where the first form would cancel.
FADDEEVA_INLINE Complex derivativeFromOde(Complex z, Complex w, Complex curvature) {
  const Lanes absSquared = norm(z);
  const Complex far = (-1.0 / absSquared) * (mulAdd(Lanes(0.5), curvature, w) * conj(z));
  const Mask near = absSquared < 1.0;
  if (!any(near)) return far;
  return select(near, mulAdd(Lanes(-2.0) * z, w, {0.0, 2 * kInverseSqrtPi}), far);
}

struct GradientFromCells {
  FADDEEVA_INLINE Gradient operator()(const CellBatch<true>& batch, int i, Lanes x,
                                      const Widths& widths) const {
    const Lanes height = heightFactor(widths.inverse), factor = height * widths.inverse.hi;
    const Complex w = batch.value(i), curvature = batch.curvature(i);
    const Complex slope = derivativeFromOde({abs(x) * widths.inverse.hi, widths.y}, w, curvature);
    return {w.re * height, flipSign(-abs(slope.re * factor), x),
            curvature.re * (factor * kSqrtHalf), -slope.im * factor};
  }
};

FADDEEVA_RARE void addGaussianGradient(const Block<3, 4>& block) {
  for (int i = 0; i < block.count; i += kLanes) {
    const Lanes x = load(block.in[0] + i);
    const Profile p = {abs(x), load(block.in[1] + i), abs(load(block.in[2] + i)), 0.0};
    const Mask needed = cellLacksGaussian(p);
    if (!any(needed)) continue;
    const Gradient tail = gaussianGradient(p, needed);
    const auto add = [&](double* to, Lanes term) {
      store(to + i, select(needed, load(to + i) + term, load(to + i)));
    };
    add(block.out[0], tail.value);
    add(block.out[1], flipSign(-tail.dx, x));
    add(block.out[2], tail.dSigma);
  }
}

inline void gradientInCells(const Block<3, 4>& block) {
  mapProfilesOverCells<true>(block, kFullPrecision, GradientFromCells(), addGaussianGradient);
}

inline void gradientBeyondCells(const Block<3, 4>& block) {
  mapInTwoPasses(
      block, [](Lanes x, Lanes sigma, Lanes gamma) { return wingOf({x, sigma, gamma, 0.0}); },
      [](const Wing& wing, Lanes x, Lanes sigma, Lanes gamma) {
        const WingSeries series = wingSeries<kMiddleRing>(wing);
        const Lanes lead = wing.inverseNorm * kInversePi;
        const Lanes common = (abs(gamma) * wing.inverseNorm) * (lead + lead);
        const Gradient gradient = {wingValue<kMiddleRing>(wing, abs(gamma), kFullPrecision),
                                   common * series.dx * -x, common * series.dSigma * abs(sigma),
                                   lead * series.dGamma};
        // With a smaller γ, `common` could underflow where a derivative does not.
        const Mask fast = inFastWing(x, sigma, gamma) & ((gamma > 0x1p-400) | equal(gamma, 0.0));
        if (all(fast)) [[likely]]
          return gradient;
        return select(fast, gradient, unsortedGradient(x, sigma, gamma));
      });
}

inline void voigtGradient(const Block<3, 4>& block, Tier) {
  if constexpr (kUsesCells) return splitAtCells(block, gradientInCells, gradientBeyondCells);
  split(
      block, [](auto... in) { return inCore(in...); },
      mapping([](auto... in) { return coreGradient(in...); }),
      mapping([](auto... in) { return wingGradient(in...); }));
}

}
