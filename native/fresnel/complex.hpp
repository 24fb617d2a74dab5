// The Fresnel integrals C and S of a complex argument.
//
// Region: the whole plane. C and S are odd and real on the real axis, with C(iz) = iC(z) and
// S(iz) = −iS(z), so z is reduced to the octant 0 ≤ y ≤ x.
//
// Method: the Maclaurin series within |z| < 9/8, and elsewhere
//   C, S = 1/2 − ((1 ± i) E₊ + (1 ∓ i) E₋)/4,   E± = exp(±iπz²/2) w(√π (±1 + i) z/2).
// The exponentials are computed from z itself, not from the rounded argument of w. Near the real
// axis the imaginary component would cancel, so it comes from a Taylor series in y. At large x and
// πxy, where E₋ can overflow, E₋ comes from an asymptotic series that is accurate in each
// component.
//
// Worst known errors, from `npm run sweep`, at (x, y). Near overflow they are of one component:
//   fresnelC, complex: 4.92 ε of the modulus on avx2 at (-1.8125, -0.4378879209769211)
//   fresnelS, complex: 5.81 ε of the modulus on avx512 at (-0.0925356442122445,
//     -15.999732408842037)
//   fresnelC, near overflow: 4.42 ε on avx2 at (1.377992631385029e+103, 1.6240008677991428e-101)
//   fresnelS, near overflow: 3.59 ε on sse2 at (0.0015747401117551037, 20476)
#pragma once

#include "fresnel/real.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_INLINE Complex toOctant(Lanes x, Lanes y) {
  const Mask steep = abs(x) < abs(y);
  return {abs(select(steep, y, x)), abs(select(steep, x, y))};
}

// The exponent of the power of two that keeps the argument of w finite. At such a large argument w
// is inversely proportional to it, so the caller can undo the scaling.
FADDEEVA_INLINE Lanes fresnelShift(Complex z) { return select(z.re > 0x1p1000, -24.0, 0.0); }

// Beyond this πxy both components overflow, even one as small as exp(πxy)/x³.
inline constexpr double kMaxFresnelGrowth = 4096;

// πxy, clamped to kMaxFresnelGrowth. It is 0 on the real axis, even at infinity.
FADDEEVA_INLINE DoubleDouble fresnelGrowth(Complex z) {
  // Moving a power of two from x to y keeps Veltkamp's split of x from overflowing.
  const Mask huge = z.re > 0x1p512;
  const Lanes x = min(kMaxFinite, z.re) * select(huge, 0x1p-512, 1.0),
              y = z.im * select(huge, 0x1p512, 1.0);
  const DoubleDouble growth = exactProduct(x, y) * DoubleDouble{2 * kHalfPi, 2 * kHalfPiLow};
  return {min(kMaxFresnelGrowth, growth.hi), select(growth.hi < kMaxFresnelGrowth, growth.lo, 0.0)};
}

// exp(iπ(x² − y²)/2)
FADDEEVA_INLINE Complex fresnelPhase(Complex z) {
  const DoubleDouble squareX = squareInQuarterTurns(z.re), squareY = squareInQuarterTurns(z.im);
  const DoubleDouble turns = exactSum(squareX.hi, -squareY.hi);
  return cis(fromQuarterTurns({turns.hi, turns.lo + (squareX.lo - squareY.lo)}));
}

// E₋ uses its asymptotic series when x and πxy both exceed these limits. Below this πxy, not even a
// float overflows.
inline constexpr double kFarFresnelX = 256, kFarFresnelGrowth = 80;

// The term in E₋ of 1/2 − S, which is also i times that term of 1/2 − C:
//   exp(−iπz²/2)/2πz · Σ (2n − 1)!! uⁿ,   u = i/πz².
// The phase is often an exact multiple of π/2. One component can then be as small as y/x times the
// other, and rounding the argument of w would lose it. `modulus` is exp(πxy).
FADDEEVA_RARE Complex farFresnelTerm(Complex z, Scaled<Lanes> modulus) {
  // Where y² could underflow, x is an even integer, and at fixed πxy the components decay as 1/x
  // and 1/x³. So a power of two is moved from x to y, and its effect is undone at the end.
  const Lanes transfer = max(0.0, -100.0 - exponentOf(z.im));
  const Lanes x = scale(z.re, -transfer), y = scale(z.im, transfer), slope = y / x;
  const Complex xOverZ = (1.0 / mulAdd(slope, slope, 1.0)) * Complex{1.0, -slope};
  const Complex u = Complex{0.0, kInversePi / x / x} * (xOverZ * xOverZ);
  Complex sum = xOverZ;
  for (int odd = 7; odd > 0; odd -= 2) sum = mulAdd(Lanes(odd) * u, sum, xOverZ);
  const Scaled<Lanes> divisor = separate(x);
  const Complex term =
      (modulus.mantissa * (kInversePi / 2) / divisor.mantissa) * (conj(fresnelPhase({x, y})) * sum);
  const Lanes exponent = modulus.exponent - divisor.exponent;
  const Complex value = {scale(term.re, exponent - transfer),
                         scale(term.im, exponent - 3.0 * transfer)};
  return nanIfSignUnknown(value, term, kProductNoise * slope, x, y);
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

// Below this πxy, the Taylor series in y of the imaginary component needs only its terms up to y³.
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
  Complex growing = nanIfSignUnknown(scale(weighted, fresnelShift(z) + modulus.exponent), weighted,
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
  const Lanes nearAxis = z.im * mulAdd(along, mulAdd(growth.hi * growth.hi, 1.0 / 6, 1.0),
                                       across * (z.im * z.im) * (2 * kHalfPi / 3));
  Complex value = {0.5 - rest.re, select(growth.hi < kFresnelStrip, nearAxis, -rest.im)};

  const Mask near = norm(z.re, z.im) < kFresnelRadius * kFresnelRadius;
  if (any(near)) value = select(near, fresnelSeries<Kind>(z), value);
  // A zero takes the sign of the first nonzero term in y: y·along, or else −πy³·across/6.
  const Mask zero = equal(value.im, 0.0);
  if (any(zero)) {
    const Lanes sign = select(z.re < 1.0, 1.0, select(equal(along, 0.0), -across, along));
    value.im = select(zero, flipSign(0.0, sign), value.im);
  }
  const Mask undefined = (z.re > kMaxFinite) & (z.im > 0.0);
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
