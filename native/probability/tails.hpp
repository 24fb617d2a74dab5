// erfc x and the normal distribution function Φ(x) = erfc(−x/√2)/2, for every real x.
//
// Method: a table holds erfc and its derivative at the nodes x₀ = k/128, up to where erfc
// underflows. With the offset d = x − x₀ from the nearest node,
//   erfc x = erfc x₀ + d·erfc′(x₀)·P,
// where P is the mean of exp(−2x₀dt − d²t²) over 0 ≤ t ≤ 1. P is approximated by a polynomial in
// x₀d and d², so no exponential is evaluated. For Φ, x/√2 is computed in double-double, since the
// tail is ill-conditioned in it.
//
// Worst known errors, from `npm run sweep`:
//   erfc, real: 1.32 ε on sse2 at (24.433540379355975)
//   normalCdf: 1.39 ε on sse2 at (-34.57641603966917)
#pragma once

#include "math/double_double.hpp"
#include "math/polynomial.hpp"
#include "simd/block.hpp"
#include "simd/lookup.hpp"
#include "simd/pairs.hpp"
#include "tables/erfc.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The nearest node's position in the table, the offset d from that node, and r = x₀d.
struct ErfcStep {
  Offsets node;
  Lanes d, r;
};

// The step from the nearest node to x + xLow. Requires 0 ≤ x ≤ kErfcEnd, or NaN.
template <class... Low>
FADDEEVA_INLINE ErfcStep stepTo(Lanes x, Low... xLow) {
  constexpr double kToNode = kRoundingShift / kErfcNodesPerUnit;
  const Lanes shifted = min(x, kErfcEnd) + kToNode, node = shifted - kToNode;
  const Lanes d = ((x - node) + ... + xLow);
  return {Offsets((toWords(shifted) << 1) & 0xffff), d, node * d};
}

// supremum·erfc(±x)/2, with the minus sign in the lanes of `mirror`. The supremum is 2 for erfc and
// 1 for Φ.
FADDEEVA_INLINE Lanes erfcFrom(const ErfcStep& step, Mask mirror, double supremum, Tier tier) {
  const Lanes r = step.r, q = step.d * step.d;
  const Lanes mean = tier == kLastTier
                         ? mulAdd(horner(kErfcCoarseStep1, r), q, horner(kErfcCoarseStep0, r))
                         : mulAdd(mulAdd(horner(kErfcStep2, r), q, horner(kErfcStep1, r)), q,
                                  hornerInPairs(kErfcStep0, r, r * r));
  const TwoColumns node = loadTwo([&](int lane) { return kErfcNodes + step.node.at[lane]; });
  const Lanes value = mulAdd(node.c1 * step.d, mean, node.c0) * (supremum / 2 * kErfcLowering);
  return abs(where(mirror, supremum) - value);
}

template <Tier Known>
void erfcInTier(const RealBlock& block) {
  mapInTwoPasses(
      block, [](Lanes x) { return stepTo(min(kErfcEnd, abs(x))); },
      [](const ErfcStep& step, Lanes x) { return erfcFrom(step, x < 0.0, 2, Known); });
}

inline void realErfc(const RealBlock& block, Tier tier) {
  if (tier == kLastTier) return erfcInTier<kLastTier>(block);
  erfcInTier<kFullPrecision>(block);
}

template <Tier Known>
void normalCdfInTier(const RealBlock& block) {
  mapInTwoPasses(
      block,
      [](Lanes x) {
        const DoubleDouble t =
            min(kErfcEnd / kSqrtHalf, abs(x)) * DoubleDouble{kSqrtHalf, kSqrtHalfLow};
        return stepTo(t.hi, t.lo);
      },
      [](const ErfcStep& step, Lanes x) { return erfcFrom(step, x > 0.0, 1, Known); });
}

inline void normalCdf(const RealBlock& block, Tier tier) {
  if (tier == kLastTier) return normalCdfInTier<kLastTier>(block);
  normalCdfInTier<kFullPrecision>(block);
}

}
