// The Fresnel integrals of a complex argument.
//
// C and S are odd and real on the real axis, with C(iz) = iC(z) and S(iz) = −iS(z), so the octant
// 0 ≤ y ≤ x is enough. Within |z| < 9/8 they use their Maclaurin series. Elsewhere
//   C, S = 1/2 − ((1 ± i) E₊ + (1 ∓ i) E₋)/4,   E± = exp(±iπz²/2) w(√π (±1 + i) z/2).
// The exponentials come from z itself, and not from the rounded argument of w. Beside the real
// axis the imaginary part would cancel, and comes from integrating across from the axis. Far out,
// where E₋ can overflow, it comes from its asymptotic series, which keeps each part on its own.
//
// Worst error measured: 3.34 ε of the modulus, and 2.83 ε in one part far out at a whole x.
#pragma once

#include "fresnel/real.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_INLINE Complex toOctant(Lanes x, Lanes y) {
  const Mask steep = abs(x) < abs(y);
  return {abs(select(steep, y, x)), abs(select(steep, x, y))};
}

// The power of two that keeps the argument of w finite. So far out, w is inversely proportional to
// it.
FADDEEVA_INLINE Lanes fresnelShift(Complex z) { return select(z.re > 0x1p1000, -24.0, 0.0); }

// Past this πxy both parts overflow, even one that is exp(πxy)/x³.
inline constexpr double kFresnelReach = 4096;

// πxy, at most kFresnelReach. It is 0 on the axis, even at infinity.
FADDEEVA_INLINE DoubleDouble fresnelGrowth(Complex z) {
  // Moving a power of two from x to y keeps x where it can be split.
  const Mask huge = z.re > 0x1p512;
  const Lanes x = min(kLargest, z.re) * select(huge, 0x1p-512, 1.0),
              y = z.im * select(huge, 0x1p512, 1.0);
  const DoubleDouble growth = exactProduct(x, y) * DoubleDouble{2 * kHalfPi, 2 * kHalfPiLow};
  return {min(kFresnelReach, growth.hi), select(growth.hi < kFresnelReach, growth.lo, 0.0)};
}

// exp(iπ(x² − y²)/2)
FADDEEVA_INLINE Complex fresnelPhase(Complex z) {
  const DoubleDouble squareX = squareInQuarterTurns(z.re), squareY = squareInQuarterTurns(z.im);
  const DoubleDouble turns = exactSum(squareX.hi, -squareY.hi);
  return cis(fromQuarterTurns({turns.hi, turns.lo + (squareX.lo - squareY.lo)}));
}

// Beyond both, the term in E₋ is asymptotic. Not even a float overflows below this πxy.
inline constexpr double kFarFresnelX = 256, kFarFresnelGrowth = 80;

// The term in E₋ of 1/2 − S, and i times that of 1/2 − C:
//   exp(−iπz²/2)/2πz · Σ (2n − 1)!! uⁿ,   u = i/πz².
// The phase is often a whole number of quarter turns, and one part then as little as y/x of the
// other, which the rounded argument of w would lose. `modulus` is exp(πxy).
FADDEEVA_RARE Complex farFresnelTerm(Complex z, Scaled<Lanes> modulus) {
  // Where y² could underflow, x is even, and at one πxy the parts fall as 1/x and as 1/x³.
  const Lanes lift = max(0.0, -100.0 - exponentOf(z.im));
  const Lanes x = scale(z.re, -lift), y = scale(z.im, lift), slope = y / x;
  const Complex xOverZ = (1.0 / mulAdd(slope, slope, 1.0)) * Complex{1.0, -slope};
  const Complex u = Complex{0.0, kInversePi / x / x} * (xOverZ * xOverZ);
  Complex sum = xOverZ;
  for (int odd = 7; odd > 0; odd -= 2) sum = mulAdd(Lanes(odd) * u, sum, xOverZ);
  const Scaled<Lanes> divisor = separate(x);
  const Complex term =
      (modulus.mantissa * (kInversePi / 2) / divisor.mantissa) * (conj(fresnelPhase({x, y})) * sum);
  const Lanes exponent = modulus.exponent - divisor.exponent;
  const Complex value = {scale(term.re, exponent - lift), scale(term.im, exponent - 3.0 * lift)};
  return withoutNoise(value, term, kProductNoise * slope, x, y);
}

template <Fresnel Kind>
FADDEEVA_INLINE Complex fresnelSeries(Complex z) {
  const Complex square = {(z.re - z.im) * (z.re + z.im), 2.0 * (z.re * z.im)}, u = square * square;
  const auto sumOf = [&](const auto& series) {
    const Goertzel sum = goertzel(series, u.re + u.re, norm(u.re, u.im));
    return Complex{series[0] + sum.tail(u.re), u.im * sum.b1};
  };
  return Kind == Fresnel::kCosine ? z * sumOf(kFresnelCosineSeries)
                                  : z * (square * sumOf(kFresnelSineSeries));
}

// Below this πxy the integral across from the axis needs only its terms up to y³.
inline constexpr double kFresnelStrip = 0x1p-12;

// `plus` and `minus` are the values of w in E₊ and E₋.
template <Fresnel Kind>
FADDEEVA_INLINE Complex fresnelInOctant(Complex z, Complex plus, Complex minus) {
  const Complex phase = fresnelPhase(z);
  const DoubleDouble growth = fresnelGrowth(z);
  const Scaled<Lanes> modulus = exp(growth);
  const Complex small = (0.25 / modulus.mantissa) * (phase * plus);
  const Complex large = (0.25 * modulus.mantissa) * (conj(phase) * minus);
  const Complex weight = {1.0, Kind == Fresnel::kCosine ? 1.0 : -1.0};
  const Complex weighted = conj(weight) * large;
  Complex growing = withoutNoise(scale(weighted, fresnelShift(z) + modulus.exponent), weighted,
                                 kProductNoise, z.re, z.im);
  const Mask far = (z.re > kFarFresnelX) & (growth.hi > kFarFresnelGrowth);
  if (any(far)) [[unlikely]] {
    const Complex term = farFresnelTerm(z, modulus);
    growing = select(far, Kind == Fresnel::kCosine ? Complex{term.im, -term.re} : term, growing);
  }
  const Complex rest = scale(weight * small, fresnelShift(z) - modulus.exponent) + growing;

  // Im = Re ∫₀ʸ of the integrand at x + it, expanded about the phase at t = y.
  const Lanes along = Kind == Fresnel::kCosine ? phase.re : phase.im;
  const Lanes across = Kind == Fresnel::kCosine ? -phase.im : phase.re;
  const Lanes beside = z.im * mulAdd(along, mulAdd(growth.hi * growth.hi, 1.0 / 6, 1.0),
                                     across * (z.im * z.im) * (2 * kHalfPi / 3));
  Complex value = {0.5 - rest.re, select(growth.hi < kFresnelStrip, beside, -rest.im)};

  const Mask near = norm(z.re, z.im) < kFresnelRadius * kFresnelRadius;
  if (any(near)) value = select(near, fresnelSeries<Kind>(z), value);
  // A zero has the sign of the first term across from the axis: y·along, or else −πy³·across/6.
  const Mask zero = equal(value.im, 0.0);
  if (any(zero)) {
    const Lanes sign = select(z.re < 1.0, 1.0, select(equal(along, 0.0), -across, along));
    value.im = select(zero, flipSign(0.0, sign), value.im);
  }
  const Mask undefined = (z.re > kLargest) & (z.im > 0.0);
  // Adding +0 turns a −0 into +0.
  return select(undefined, {kNaN, kNaN}, {value.re + 0.0, value.im});
}

template <Fresnel Kind>
void complexFresnel(const ComplexBlock& block, Tier tier) {
  Columns<2> rotated, plus, minus;
  const auto columns = [&](const Columns<2>& in, Columns<2>& out) {
    return ComplexBlock{{in.at[0], in.at[1]}, {out.at[0], out.at[1]}, block.count};
  };
  map(ComplexBlock{{block.in[0], block.in[1]}, {rotated.at[0], rotated.at[1]}, block.count},
      [](Lanes x, Lanes y) {
        const Complex z = toOctant(x, y);
        const Complex bounded = powerOfTwo(fresnelShift(z)) * z;
        return Lanes(kSqrtPi / 2) * Complex{bounded.re - bounded.im, bounded.re + bounded.im};
      });
  wofzAbove(columns(rotated, plus), tier);
  wofzAbove(swapInputs(columns(rotated, minus)), tier);
  const Block<6, 2> all = {
      {block.in[0], block.in[1], plus.at[0], plus.at[1], minus.at[0], minus.at[1]},
      {block.out[0], block.out[1]},
      block.count};
  map(all, [](Lanes x, Lanes y, Lanes plusRe, Lanes plusIm, Lanes minusRe, Lanes minusIm) {
    const Complex value =
        fresnelInOctant<Kind>(toOctant(x, y), {plusRe, plusIm}, {minusRe, -minusIm});
    const Lanes sign = Kind == Fresnel::kCosine ? 1.0 : -1.0;
    const Complex inQuadrant = select(abs(x) < abs(y), sign * Complex{value.im, value.re}, value);
    return Complex{flipSign(inQuadrant.re, x), flipSign(inQuadrant.im, y)};
  });
}

}
