// The register operations that the vector extensions lack, for AArch64 NEON.
#pragma once

#include <arm_neon.h>

#include "simd/two_lanes.hpp"

#define FADDEEVA_REGISTERS 3

namespace faddeeva::neon::isa {

inline constexpr bool kHasFma = true;

inline Doubles mulAdd(Doubles a, Doubles b, Doubles c) { return vfmaq_f64(c, a, b); }
inline Doubles sqrt(Doubles a) { return vsqrtq_f64(a); }
inline Doubles select(Flags flags, Doubles a, Doubles b) {
  return vbslq_f64(uint64x2_t(flags), a, b);
}

// Neither FMIN nor FMINNM treats NaN as the kernels expect.
inline Doubles min(Doubles a, Doubles b) { return select(less(a, b), a, b); }
inline Doubles max(Doubles a, Doubles b) { return select(less(b, a), a, b); }

inline unsigned bitsOf(Flags flags) {
  return static_cast<unsigned>(vaddvq_u64(uint64x2_t(flags & Flags{1, 2})));
}

}
