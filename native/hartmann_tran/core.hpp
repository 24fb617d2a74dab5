// The averages within the wings, from the two roots Z∓ = m ∓ r.
//
// With q = √(sc + v²/4), they are m = q/c and r = v/2c. Then Z₋ = s/(q + v/2) does not cancel, and
//   A = √π (f(Z₋) − f(Z₊))/v,   B − 3A/2 = −√π (k(Z₋) − k(Z₊))/v.
// Close roots, as at high pressure, take the series of these differences instead.
#pragma once

#include "hartmann_tran/erfcx.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// A smaller c is taken for 0.
inline constexpr double kLeastRate = 0x1p-1019;

// q, with Re q ≥ 0. Both roots then have a real part that is not negative.
FADDEEVA_INLINE Complex centralRoot(const Rates& r) {
  const Complex square = mulAdd(r.s, r.c, {0.25 * (r.v * r.v), 0.0});
  // Lifted, so that the norm of a small square does not underflow.
  const Lanes size = sqrt(norm(Lanes(0x1p500) * square)) * 0x1p-500;
  const Lanes larger = sqrt(0.5 * (size + abs(square.re)));
  const Lanes smaller = 0.5 * abs(square.im) / max(kLeastRate, larger);
  const Mask right = square.re >= 0.0;
  return {select(right, larger, smaller), flipSign(select(right, smaller, larger), square.im)};
}

// The plain differences magnify rounding errors by |m/r|·|s|/width. Up to this, they are used.
inline constexpr double kHarmlessLoss = 256;

FADDEEVA_INLINE Mask hasCloseRoots(const Rates& r) {
  const Lanes quarter = 0.25 * (r.v * r.v), sNorm = norm(r.s), cNorm = norm(r.c);
  const Lanes qNormAtMost = sqrt(sNorm * cNorm) + quarter, allowed = kHarmlessLoss * r.width;
  return (quarter < kHalfSteps[0] * kHalfSteps[0] * cNorm) &
         (quarter * qNormAtMost < kLargestGrowth * (cNorm * cNorm)) &
         ((qNormAtMost + cNorm) * (sNorm + cNorm) >= allowed * allowed * quarter);
}

// From A = √π·difference/span, and the like difference of k.
FADDEEVA_INLINE ComplexPair coreAverages(Complex s, Complex span, const ComplexPair& differences) {
  const Complex over = inverse(differences.first);
  return {mulAdd(Lanes(kInverseSqrtPi) * span, over, Lanes(-1.0) * s),
          Lanes(-1.0) * (differences.second * over)};
}

FADDEEVA_INLINE ComplexPair closeAverages(const Rates& r) {
  const Complex overC = inverse(r.c);
  return coreAverages(r.s, Lanes(-1.0) * r.c,
                      dividedDifferences(centralRoot(r) * overC, (0.5 * r.v) * overC));
}

FADDEEVA_INLINE ComplexPair roots(const Rates& r) {
  const Complex q = centralRoot(r), sum = {mulAdd(r.v, 0.5, q.re), q.im};
  const Lanes size = norm(sum);
  const Complex product = r.s * conj(sum);
  const Mask vanishes = largerPart(r.c) < kLeastRate;
  return {{product.re / size, product.im / size},
          select(vanishes, {0.0, 1 / kLeastRate}, sum * inverseOfAnySize(r.c))};
}

// Where Γ₂ + |Δ₂| ≥ Γ₀, the real part of the profile can be far below its terms. With f′ at both
// roots,
//   1/A − s = −c (Z₊ f′(Z₋) − Z₋ f′(Z₊))/2(f(Z₋) − f(Z₊))
// and k = (f + Zf′)/2 cancel less by a factor |Z|². If even that is not enough, Z₊ is close to the
// conjugate of Z₋, and the real parts of the differences are summed as series between those two.
FADDEEVA_RARE ComplexPair delicateAverages(const Rates& rates) {
  const ComplexPair z = roots(rates);
  const ComplexPair minus = erfcxWithSlope(z.first), plus = erfcxWithSlope(z.second);
  const Complex ofF = minus.first - plus.first, q = centralRoot(rates);
  ComplexPair differences = {
      ofF, Lanes(0.5) * (ofF + (z.first * minus.second - z.second * plus.second))};
  const Complex crossed =
      Complex{mulAdd(rates.v, 0.5, q.re), q.im} * minus.second - rates.c * z.first * plus.second;
  const Complex excess = Lanes(-0.5) * (crossed * inverse(ofF));

  const Complex overC = inverseOfAnySize(rates.c), m = q * overC, r = (0.5 * rates.v) * overC;
  const Complex middle = {m.re, -r.im}, half = {r.re, -m.im};
  const Mask close = (norm(half) < 0.25 * kHalfSteps[0] * kHalfSteps[0]) &
                     (norm(half) * norm(middle) < kLargestGrowth);
  if (any(close)) {
    const ComplexPair divided = dividedDifferences(middle, half);
    differences.first.re = select(close, -2.0 * (half * divided.first).re, differences.first.re);
    differences.second.re = select(close, -2.0 * (half * divided.second).re, differences.second.re);
  }
  const ComplexPair averages = coreAverages(rates.s, {rates.v, 0.0}, differences);
  return {select(close, averages.first, excess), averages.second};
}

[[gnu::flatten, gnu::noinline]] inline void apartAverages(const RatesBlock& block) {
  Columns<4> z, minus, plus;
  const int count = block.count;
  RatesBlock toRoots = block;
  for (int k = 0; k < 4; ++k) toRoots.out[k] = z.at[k];
  map(toRoots, [](auto... in) { return ofRates<roots>(in...); });
  erfcxWithCurvature(
      {{z.at[0], z.at[1]}, {minus.at[0], minus.at[1], minus.at[2], minus.at[3]}, count});
  erfcxWithCurvature({{z.at[2], z.at[3]}, {plus.at[0], plus.at[1], plus.at[2], plus.at[3]}, count});
  for (int i = 0; i < count; i += kLanes) {
    const auto difference = [&](int k) { return load(minus.at[k] + i) - load(plus.at[k] + i); };
    const auto in = [&](int k) { return load(block.in[k] + i); };
    const Rates r = {{in(0), in(1)}, {in(2), in(3)}, in(4), in(5)};
    ComplexPair averages = coreAverages(
        r.s, {r.v, 0.0}, {{difference(0), difference(1)}, {difference(2), difference(3)}});
    const Mask delicate = r.c.re + abs(r.c.im) >= r.width;
    if (any(delicate)) [[unlikely]] {
      const ComplexPair careful = delicateAverages(r);
      averages = {select(delicate, careful.first, averages.first),
                  select(delicate, careful.second, averages.second)};
    }
    store(block.out, i, averages);
  }
}

}
