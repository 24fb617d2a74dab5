// The Hartmann-Tran profile (Ngo, Lisak, Tran and Hartmann, JQSRT 129, 89, 2013).
//
// With Cₙ = Γₙ + iΔₙ, c = (1 − η)C₂, s = (1 − η)(C₀ − 3C₂/2) + ν − id and v = Γ_D/√ln 2,
//   1/πF = C₀ − 3c/2 − id + (1/A − s) + ηC₂(B/A − 3/2).
// Neither ν nor the detuning is added and taken away again in the real part. wings.hpp and core.hpp
// give the two brackets.
//
// Worst error measured: 4e-13 of Re F, and of |F| in Im F.
#pragma once

#include "hartmann_tran/core.hpp"
#include "hartmann_tran/wings.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The detuning, Γ_D, Γ₀, Γ₂, Δ₀, Δ₂, both parts of ν, and η.
using ProfileBlock = Block<9, 2>;

// Γ₀ = 3Γ₂/2 is in the range, however it was rounded. This is relative to Γ₀.
inline constexpr double kRangeSlack = 0x1p-50;

// The rates, their unit, and the largest width or rate, which is NaN where the line is refused.
FADDEEVA_INLINE void storeRates(const ProfileBlock& block, int i, Columns<8>& to) {
  const auto in = [&](int k) { return load(block.in[k] + i); };
  const Lanes detuning = in(0), gammaD = in(1), eta = in(8), kept = 1.0 - eta;
  const Complex c0 = {in(2), in(4)}, c2 = {in(3), in(5)}, nu = {in(6), in(7)};
  const Complex c = kept * c2;
  const Lanes damping = mulAdd(kept, mulAdd(c2.re, -0.5, c0.re - c2.re), nu.re);
  // 1 − η is exact only from 1/2 up.
  const Lanes offset =
      select(eta < 0.5, mulAdd(-eta, c0.im, c0.im - detuning), mulAdd(kept, c0.im, -detuning));
  const Complex s = {max(damping, 0.0), mulAdd(c.im, -1.5, nu.im) + offset};
  const Lanes v = gammaD * kSpeedPerWidth;
  const Lanes size = max(max(largerPart(s), largerPart(c)), v), factor = normalizer(size);
  const Mask valid = (min(c0.re, gammaD) >= 0.0) & (min(c.re, c2.re) >= 0.0) &
                     (damping >= -kRangeSlack * c0.re) & ~isNaN(s.im);
  // Without any rate, the limit along the detuning is that of any s alone.
  store(to.at[0] + i, select(size > 0.0, s.re * factor, 1.0));
  store(to.at[1] + i, s.im * factor);
  store(to.at[2] + i, abs(c.re) * factor);
  store(to.at[3] + i, c.im * factor);
  store(to.at[4] + i, abs(v) * factor);
  store(to.at[5] + i, kept * c0.re * factor);
  store(to.at[6] + i, normalizer(factor));
  store(to.at[7] + i, select(valid, max(size, c0.re), kNaN));
}

[[gnu::flatten, gnu::noinline]] inline void finishProfile(const ProfileBlock& block,
                                                          const Columns<8>& rates,
                                                          const Columns<4>& averages) {
  for (int i = 0; i < block.count; i += kLanes) {
    const auto in = [&](int k) { return load(block.in[k] + i); };
    const auto average = [&](int k) { return load(averages.at[k] + i); };
    const Lanes eta = in(8), unit = load(rates.at[6] + i), size = load(rates.at[7] + i);
    const Complex c2 = {in(3), in(5)}, centre = {in(2), in(4) - in(0)};
    const Complex speeds = {mulAdd(eta, average(2) + 1.5, -1.5), eta * average(3)};
    const Complex total = centre + mulAdd(c2, speeds, unit * Complex{average(0), average(1)});
    const Lanes factor = normalizer(largerPart(total));
    const Complex scaled = factor * total;
    const Lanes height = kInversePi / norm(scaled);
    Complex profile = factor * (height * conj(scaled));
    const Mask ordinary = (size < kInfinity) & (height < kInfinity);
    if (!all(ordinary)) [[unlikely]] {
      // An infinite width or detuning leaves nothing, and no width at all leaves a spike.
      const Lanes refused = select(isNaN(size), kNaN, 0.0);
      const Lanes re = select(size < kInfinity, height, refused);
      profile = select(ordinary, profile, {re, select(isNaN(re), kNaN, 0.0)});
    }
    store(block.out, i, profile);
  }
}

inline void hartmannTran(const ProfileBlock& block, Tier) {
  Columns<8> rates;
  Columns<4> averages;
  for (int i = 0; i < block.count; i += kLanes) storeRates(block, i, rates);
  const RatesBlock all = {
      {rates.at[0], rates.at[1], rates.at[2], rates.at[3], rates.at[4], rates.at[5]},
      {averages.at[0], averages.at[1], averages.at[2], averages.at[3]},
      block.count};
  split(
      all, [](auto... in) { return ofRates<inWings>(in...); },
      mapping([](auto... in) { return ofRates<wingAverages>(in...); }),
      [](const RatesBlock& core) {
        split(
            core, [](auto... in) { return ofRates<hasCloseRoots>(in...); },
            mapping([](auto... in) { return ofRates<closeAverages>(in...); }), apartAverages);
      });
  finishProfile(block, rates, averages);
}

}
