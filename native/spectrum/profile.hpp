// One spectral line at a group of points, by the cheapest form that is exact enough for all of
// them.
#pragma once

#include "voigt/voigt.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// As src/spectrum/plan.ts lays it out.
struct Line {
  double center, area, sigma, gamma;
  double reach;       // past this distance the Gaussian no longer shows
  double resolution;  // the steepest Gaussian that one polynomial follows
};

FADDEEVA_RARE Lanes anyProfile(Lanes x, const Line& line) {
  const Mask core = inCore(x, line.sigma, line.gamma);
  if (all(core)) return voigtCore(x, line.sigma, line.gamma, kFullPrecision);
  const Lanes wing = voigtWing(x, line.sigma, line.gamma, kFullPrecision);
  return any(core) ? select(core, voigtCore(x, line.sigma, line.gamma, kFullPrecision), wing)
                   : wing;
}

// The profile at distances x from the centre, which lie within `spread` of `middle`.
// Where 1/|z|² is below `distant`, the series of voigt.hpp ends at its first correction.
FADDEEVA_INLINE Lanes profile(Lanes x, double middle, double spread, const Line& line,
                              double distant) {
  const double gap = __builtin_fabs(middle) > spread ? __builtin_fabs(middle) - spread : 0;
  const double gammaSquare = line.gamma * line.gamma, sigmaSquare = line.sigma * line.sigma;
  const double least = gap * gap + gammaSquare;
  const bool ordinary = least > 0x1p-400 && least + spread * spread < 0x1p400;
  if (!(ordinary &&
        2 * sigmaSquare < least * (distant > kRingBorders[1] ? distant : kRingBorders[1]))) {
    return anyProfile(x, line);
  }
  const Lanes inverseNorm = 1.0 / mulAdd(x, x, gammaSquare);
  const Lanes lorentzian = inverseNorm * (line.gamma * kInversePi),
              halfRho = inverseNorm * sigmaSquare;
  const Lanes shape = mulAdd(inverseNorm, -4 * gammaSquare, 3.0);  // 1 + 2 cos(2 arg z)
  if (2 * sigmaSquare < least * distant) return mulAdd(lorentzian, halfRho * shape, lorentzian);
  const Lanes rho = halfRho + halfRho;
  const Goertzel sum =
      outerRingSum(kValueSeries, valueDegrees(kFullPrecision), mulAdd(shape, rho, -rho), rho);
  return mulAdd(lorentzian, sum.tail(shape * rho), lorentzian);
}

}
