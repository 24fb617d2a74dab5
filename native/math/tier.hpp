#pragma once

#include "tables/elementary.hpp"

namespace faddeeva {

// An index into kTierTolerances: the higher, the cheaper the kernels.
using Tier = int;

inline constexpr Tier kFullPrecision = 0;
inline constexpr Tier kLastTier = sizeof kTierTolerances / sizeof(double) - 1;

}
