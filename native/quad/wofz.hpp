// The Faddeeva function w(z) in double-double, on the whole complex plane.
//
// For |z| < 1/2 it uses the Maclaurin series. Elsewhere in the first quadrant it uses the
// trapezoidal rule of Guercilena (2025) with the step h = 11/32. The nodes are t = nh or the
// staggered t = (n − 1/2)h, whichever grid stays further from x. At each node, let
//   m = |z|² − t²,   q = (2h/π) exp(−t²)/(m² + 4t²y²).
// The sum then has the real and imaginary components
//   y Σ q(2|z|² − m)   and   x Σ qm,
// so each has a small relative error of its own. For y < π/h, the pole correction
// 2 exp(−z²)/(1 ∓ exp(−2πiz/h)) is added. Below the real axis, w(z) = 2 exp(−z²) − w(−z).
//
// Worst known errors, from `npm run sweep`, at (x, y), each as hi and lo:
//   wofz, Im z ≥ 0: 4.3e-31 on sse2 at (-0.602863131722384, -2.867543992995989e-17,
//     0.001007967673331592, 5.239786000146844e-20)
//   wofz, Im z < 0: 3.4e-31 of the modulus on sse2 at (-1.124829922583489, -5.026264134356096e-17,
//     -0.019561608498183, 4.101977150939811e-19)
#pragma once

#include <iterator>

#include "quad/gaussian.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_OUT_OF_LINE ComplexDoubleDouble maclaurinW(const DoubleDouble& x, const DoubleDouble& y) {
  const ComplexDoubleDouble iz = {-y, x};
  ComplexDoubleDouble sum = {{0.0, 0.0}, {0.0, 0.0}};
  for (int k = std::size(kWofzSeries) - 2; k >= 0; k -= 2) {
    sum = sum * iz;
    sum.re = sum.re + loadDoubleDouble(kWofzSeries + k);
  }
  return sum;
}

FADDEEVA_OUT_OF_LINE ComplexDoubleDouble sumOverNodes(const DoubleDouble& x, const DoubleDouble& y,
                                                      Mask staggered) {
  const DoubleDouble ySquare = renormalize(y * y), size = x * x + ySquare,
                     height = timesExactly(ySquare, 4.0);
  DoubleDouble plain = {0.0, 0.0}, weighted = {0.0, 0.0};
  for (std::size_t k = 0; k < std::size(kWholeNodes); k += 3) {
    const Lanes square = select(staggered, kStaggeredNodes[k], kWholeNodes[k]);
    const DoubleDouble weight = select(staggered, loadDoubleDouble(kStaggeredNodes + k + 1),
                                       loadDoubleDouble(kWholeNodes + k + 1));
    const DoubleDouble m = size + -square, q = weight / (m * m + square * height);
    plain = plain + q;
    weighted = weighted + q * m;
  }
  return {renormalize(y * (timesExactly(size * plain, 2.0) - weighted)), renormalize(x * weighted)};
}

// The pole correction of the trapezoidal rule. `offset` is x minus the nearest multiple of h.
FADDEEVA_OUT_OF_LINE ComplexDoubleDouble poleCorrection(const DoubleDouble& x,
                                                        const DoubleDouble& y,
                                                        const DoubleDouble& offset,
                                                        Mask staggered) {
  const Gaussian g = gaussian(x, y);
  const Scaled<DoubleDouble> growth = exp(widen(loadDoubleDouble(kRuleFrequency) * y));
  const DoubleDouble size = timesExactly(growth.value(), select(staggered, 1.0, -1.0));
  const ComplexDoubleDouble turn =
      cisOfQuarterTurns(widen(offset / DoubleDouble{kRuleStep / 4, 0.0}));
  const ComplexDoubleDouble conjugate = {size * turn.re + Lanes(1.0), renormalize(size * turn.im)};
  const DoubleDouble divisor = conjugate.re * conjugate.re + conjugate.im * conjugate.im;
  const ComplexDoubleDouble numerator = g.mantissa * conjugate;
  // Scale up before dividing and scale down after, so that a small component does not underflow.
  const Lanes before = max(g.exponent, 0.0), after = g.exponent - before + 1.0;
  return {scale(scale(numerator.re, before) / divisor, after),
          scale(scale(numerator.im, before) / divisor, after)};
}

// Whether the pole correction can reach 1e-34 of either component of w. Its factor exp(−x²) is
// 4e-44 at x = 10, and underflows to 0 from x = 28.
FADDEEVA_INLINE Mask needsPoleCorrection(Lanes x, Lanes y) {
  return (y < kRuleFrequency[0] / 2) & (x < select(y < 0x1p-20, 28.0, 10.0));
}

// Beyond |z| = 2^kMaxExponent, w is proportional to 1/z. It is evaluated at a z scaled down to that
// magnitude, and then rescaled.
inline constexpr double kMaxExponent = 100;

FADDEEVA_INLINE ComplexDoubleDouble trapezoidalW(DoubleDouble x, DoubleDouble y) {
  const Lanes larger = max(x.hi, y.hi), excess = max(exponentOf(larger) - kMaxExponent, 0.0);
  const DoubleDouble offset = x + nearestInteger(x.hi * (1 / kRuleStep)) * -kRuleStep;
  const Mask staggered = abs(offset.hi) < kRuleStep / 4,
             corrected = needsPoleCorrection(x.hi, y.hi);
  const DoubleDouble zero = {0.0, 0.0};
  ComplexDoubleDouble w = sumOverNodes(scale(x, -excess), scale(y, -excess), staggered);
  w = select(larger > kMaxFinite, {zero, zero}, {scale(w.re, -excess), scale(w.im, -excess)});
  if (!any(corrected)) return w;
  const ComplexDoubleDouble poles =
      poleCorrection(select(corrected, x, zero), select(corrected, y, zero), offset, staggered);
  return select(corrected, {w.re + poles.re, w.im + poles.im}, w);
}

inline void quadWofz(const Block<4, 4>& block, Tier) {
  mapDoubleDoubles(block, [](DoubleDouble signedX, DoubleDouble signedY) {
    const DoubleDouble x = abs(signedX), y = abs(signedY);
    const Mask near = norm(x.hi, y.hi) < kNearOrigin * kNearOrigin, below = signedY.hi < 0.0;
    ComplexDoubleDouble w = all(near) ? ComplexDoubleDouble{x, y} : trapezoidalW(x, y);
    if (any(near)) w = select(near, maclaurinW(x, y), w);
    // Adding +0 turns a −0 into +0.
    w.im.hi = w.im.hi + 0.0;
    if (any(below)) {
      // For tiny x the phase 2xy would underflow. Im exp(−z²) is then proportional to x, so x is
      // scaled up here and the result is scaled back.
      const Lanes lift = select((x.hi < 0x1p-800) & (y.hi < 64.0), 300.0, 0.0);
      const Gaussian g = gaussian(select(below, scale(x, lift), {0.0, 0.0}), y);
      const DoubleDouble re = scale(g.mantissa.re, g.exponent + 1.0),
                         im = scale(g.mantissa.im, g.exponent + 1.0 - lift);
      // The double negation gives Re w its sign, −0, where both terms have underflowed.
      w = select(below, {-overflowingDifference(-re, -w.re), overflowingDifference(-im, -w.im)}, w);
    }
    const DoubleDouble undefined = {kNaN, 0.0};
    return select(isNaN(x.hi + y.hi), {undefined, undefined}, {w.re, flipSign(w.im, signedX.hi)});
  });
}

}
