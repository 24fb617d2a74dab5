// The Hartmann-Tran profile (Ngo, Lisak, Tran and Hartmann, JQSRT 129, 89, 2013).
//
// Let d be the detuning and ν the frequency of velocity-changing collisions. With
//   Cₙ = Γₙ + iΔₙ,   c = (1 − η)C₂,   s = (1 − η)(C₀ − 3C₂/2) + ν − id,   v = Γ_D/√ln 2,
// the profile F is given by
//   1/(πF) = C₀ − 3c/2 − id + (1/A − s) + ηC₂(B/A − 3/2).
// A and B are the velocity averages defined in rates.hpp, and wings.hpp and core.hpp compute the
// two bracketed terms. In this form, neither ν nor d is added and then subtracted again in the real
// component, which avoids cancellation.
//
// Worst known errors, from `npm run sweep`, relative to Re F for the real component and to |F| for
// the imaginary, at (d, Γ_D, Γ₀, Γ₂, Δ₀, Δ₂, Re ν, Im ν, η):
//   hartmannTran: 1931 ε on avx2 at (0.10485748230627649, 0.003340654775944624, 0, 0, 0, 0, 0, 0,
//     0.6507450344806043)
#pragma once

#include "hartmann_tran/core.hpp"
#include "hartmann_tran/wings.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The inputs are the detuning, Γ_D, Γ₀, Γ₂, Δ₀, Δ₂, Re ν, Im ν and η.
// The outputs are Re F and Im F.
using ProfileBlock = Block<9, 2>;

// A margin, relative to Γ₀, that keeps the boundary case Γ₀ = 3Γ₂/2 valid however it was rounded.
inline constexpr double kRangeSlack = 0x1p-50;

// Stores the scaled Rates in columns 0 to 5, and the factor that undoes the scaling in column 6.
// Column 7 gets the largest width or rate, or NaN if the parameters are invalid.
FADDEEVA_INLINE void storeRates(const ProfileBlock& block, int i, Columns<8>& to) {
  const auto in = [&](int k) { return load(block.in[k] + i); };
  const Lanes detuning = in(0), gammaD = in(1), eta = in(8), oneMinusEta = 1.0 - eta;
  const Complex c0 = {in(2), in(4)}, c2 = {in(3), in(5)}, nu = {in(6), in(7)};
  const Complex c = oneMinusEta * c2;
  const Lanes damping = mulAdd(oneMinusEta, mulAdd(c2.re, -0.5, c0.re - c2.re), nu.re);
  // 1 − η is exact only from 1/2 up.
  const Lanes offset = select(eta < 0.5, mulAdd(-eta, c0.im, c0.im - detuning),
                              mulAdd(oneMinusEta, c0.im, -detuning));
  const Complex s = {max(damping, 0.0), mulAdd(c.im, -1.5, nu.im) + offset};
  const Lanes v = gammaD * kSpeedPerWidth;
  const Lanes magnitude = max(max(maxComponent(s), maxComponent(c)), v),
              factor = normalizer(magnitude);
  const Mask valid = (min(c0.re, gammaD) >= 0.0) & (min(c.re, c2.re) >= 0.0) &
                     (damping >= -kRangeSlack * c0.re) & ~isNaN(s.im);
  // If s, c and v are all 0, use s = 1: with c = v = 0, the averages do not depend on s.
  store(to.at[0] + i, select(magnitude > 0.0, s.re * factor, 1.0));
  store(to.at[1] + i, s.im * factor);
  store(to.at[2] + i, abs(c.re) * factor);
  store(to.at[3] + i, c.im * factor);
  store(to.at[4] + i, abs(v) * factor);
  store(to.at[5] + i, oneMinusEta * c0.re * factor);
  store(to.at[6] + i, normalizer(factor));
  store(to.at[7] + i, select(valid, max(magnitude, c0.re), kNaN));
}

[[gnu::flatten, gnu::noinline]] inline void finishProfile(const ProfileBlock& block,
                                                          const Columns<8>& rates,
                                                          const Columns<4>& averages) {
  for (int i = 0; i < block.count; i += kLanes) {
    const auto in = [&](int k) { return load(block.in[k] + i); };
    const auto average = [&](int k) { return load(averages.at[k] + i); };
    const Lanes eta = in(8), unit = load(rates.at[6] + i), magnitude = load(rates.at[7] + i);
    const Complex c2 = {in(3), in(5)}, centre = {in(2), in(4) - in(0)};
    const Complex speeds = {mulAdd(eta, average(2) + 1.5, -1.5), eta * average(3)};
    const Complex total = centre + mulAdd(c2, speeds, unit * Complex{average(0), average(1)});
    const Lanes factor = normalizer(maxComponent(total));
    const Complex scaled = factor * total;
    const Lanes height = kInversePi / norm(scaled);
    Complex profile = factor * (height * conj(scaled));
    const Mask ordinary = (magnitude < kInfinity) & (height < kInfinity);
    if (!all(ordinary)) [[unlikely]] {
      // An infinite width or detuning gives 0, and a line of zero width is infinite at its centre.
      const Lanes degenerate = select(isNaN(magnitude), kNaN, 0.0);
      const Lanes re = select(magnitude < kInfinity, height, degenerate);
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
            mapping([](auto... in) { return ofRates<closeRootAverages>(in...); }),
            separatedRootAverages);
      });
  finishProfile(block, rates, averages);
}

}
