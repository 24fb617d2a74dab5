// The Voigt profile on a block of points, for all arguments.
//
// Method: with z = (x + iγ)/(σ√2), Re w comes from tabulated Taylor series for |Re z|, Im z < 16
// (faddeeva/cells.hpp), and from the asymptotic series outside. Arguments of extreme magnitude, and
// all arguments on AVX-512, go to the lane functions of profile.hpp.
//
// Worst known errors, from `npm run sweep`, at (x, σ, γ):
//   voigt: 4.38 ε on avx512 at (-14.792581474017945, 1.7709942301007433, 0.07826762684665532)
#pragma once

#include "voigt/fast_path.hpp"
#include "voigt/profile.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_RARE void addGaussianValue(const Block<3, 1>& block) {
  update(block, [](Lanes value, Lanes x, Lanes sigma, Lanes gamma) {
    const Profile p = {abs(x), sigma, abs(gamma), 0.0};
    const Mask needed = cellLacksGaussian(p);
    return any(needed) ? value + where(needed, gaussianTail(p, needed).value()) : value;
  });
}

inline void voigtInCells(const Block<3, 1>& block, Tier tier) {
  const auto value = [](const auto& batch, int i, Lanes, const Widths& widths) {
    return batch.value(i).re * heightFactor(widths.inverse);
  };
  mapProfilesOverCells<false>(block, tier, value, addGaussianValue);
}

inline void voigtBeyondCells(const Block<3, 1>& block, Tier blockTier) {
  withTier(blockTier, [&](auto tier) {
    mapInTwoPasses(
        block, [](Lanes x, Lanes sigma, Lanes gamma) { return wingOf({x, sigma, gamma, 0.0}); },
        [=](const Wing& wing, Lanes x, Lanes sigma, Lanes gamma) {
          const Lanes value = wingValue<kMiddleRing>(wing, abs(gamma), tier);
          const Mask fast = inFastWing(x, sigma, gamma);
          if (all(fast)) [[likely]]
            return value;
          return select(fast, value, unsortedVoigt(x, sigma, gamma));
        });
  });
}

inline void voigt(const Block<3, 1>& block, Tier blockTier) {
  if constexpr (kUsesCells) {
    return splitAtCells(
        block, [=](const auto& part) { voigtInCells(part, blockTier); },
        [=](const auto& part) { voigtBeyondCells(part, blockTier); });
  }
  split(
      block, [](auto... in) { return inCore(in...); },
      mapping(blockTier, [](Tier tier, auto... in) { return voigtCore(in..., tier); }),
      mapping(blockTier, [](Tier tier, auto... in) { return voigtWing(in..., tier); }));
}

}
