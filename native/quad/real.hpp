// erf, erfc, erfcx and Dawson's integral D of a real argument, in double-double.
//
// erfcx and D are piecewise polynomials of degree 19: in the offset from the nearest node up to
// x = 16, and in 1/x² beyond. The others follow from these identities, with x² in triple-double:
//   erfc x = exp(−x²) erfcx x,   erfcx(−x) = 2 exp(x²) − erfcx x,   erf x = 1 − erfc x.
// For |x| < 1/2, erf has its own polynomial.
//
// Worst known errors, from `npm run sweep`, at (hi, lo):
//   erf: 5.9e-32 on sse2 at (-7.679113681120568e-302, 1.31901e-318)
//   erfc: 7.4e-32 on typescript at (25.40497914924108, -1.3574228517375781e-15)
//   erfcx: 7.4e-32 on typescript at (16.191406249997307, 7.999503613673083e-16)
//   dawson: 8.1e-32 on typescript at (-32.0000000000096, 1.749772852689139e-15)
#pragma once

#include "quad/elementary.hpp"

namespace faddeeva::FADDEEVA_TARGET {

using DoubleDoubleBlock = Block<2, 2>;

// Evaluates erfcx or D from its table, for x ≥ 0. Both decay as 1/x, and the last row gives x·f(x).
FADDEEVA_OUT_OF_LINE DoubleDouble erfcxOrDawson(const double* table, const DoubleDouble& x) {
  const Mask asymptotic = isAsymptotic(x);
  if (!any(asymptotic)) return tabulated(table, x, x);
  // Scaling x down keeps it within the range of exactProduct.
  const Lanes shrink = select(x.hi > 0x1p500, 0x1p-100, 1.0);
  const DoubleDouble shrunk = timesExactly(x, shrink), one = {1.0, 0.0};
  const DoubleDouble value = tabulated(table, x, select(x.hi > 0x1p100, {0.0, 0.0}, one / shrunk));
  const DoubleDouble far =
      select(x.hi > kMaxFinite, {0.0, 0.0}, timesExactly(renormalize(value / shrunk), shrink));
  return select(asymptotic, far, value);
}

FADDEEVA_OUT_OF_LINE DoubleDouble erfcOfPositive(const DoubleDouble& x) {
  const DoubleDouble bounded = atMost(kSqrtMaxExpArgument, x);
  const Scaled<DoubleDouble> decay = exp(-tripleSquare(bounded));
  return scale(renormalize(decay.mantissa * erfcxOrDawson(kErfcxRows, bounded)), decay.exponent);
}

inline void quadErf(const DoubleDoubleBlock& block, Tier) {
  mapDoubleDoubles(block, [](DoubleDouble x) {
    const DoubleDouble magnitude = abs(x);
    const Mask near = magnitude.hi < kNearOrigin;
    DoubleDouble value = all(near) ? magnitude : -erfcOfPositive(magnitude) + Lanes(1.0);
    if (any(near))
      value = select(
          near,
          renormalize(magnitude * horner(kErfWide, kErfNarrow, renormalize(magnitude * magnitude))),
          value);
    return flipSign(value, x.hi);
  });
}

inline void quadErfc(const DoubleDoubleBlock& block, Tier) {
  mapDoubleDoubles(block, [](DoubleDouble x) {
    const DoubleDouble tail = erfcOfPositive(abs(x));
    return select(x.hi < 0.0, -tail + Lanes(2.0), tail);
  });
}

inline void quadErfcx(const DoubleDoubleBlock& block, Tier) {
  mapDoubleDoubles(block, [](DoubleDouble x) {
    const DoubleDouble magnitude = abs(x), right = erfcxOrDawson(kErfcxRows, magnitude);
    const Mask negative = x.hi < 0.0;
    if (!any(negative)) return right;
    const Scaled<DoubleDouble> growth = exp(tripleSquare(atMost(kSqrtMaxExpArgument, magnitude)));
    return select(negative,
                  overflowingDifference(scale(growth.mantissa, growth.exponent + 1.0), right),
                  right);
  });
}

inline void quadDawson(const DoubleDoubleBlock& block, Tier) {
  mapDoubleDoubles(
      block, [](DoubleDouble x) { return flipSign(erfcxOrDawson(kDawsonRows, abs(x)), x.hi); });
}

}
