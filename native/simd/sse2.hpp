// The register operations that the vector extensions lack, for SSE2.
#pragma once

#include <emmintrin.h>

#include "simd/two_lanes.hpp"

#define FADDEEVA_REGISTERS 2

namespace faddeeva::sse2::isa {

inline constexpr bool kHasFma = false;

inline Doubles mulAdd(Doubles a, Doubles b, Doubles c) { return a * b + c; }
inline Doubles min(Doubles a, Doubles b) { return _mm_min_pd(a, b); }
inline Doubles max(Doubles a, Doubles b) { return _mm_max_pd(a, b); }
inline Doubles sqrt(Doubles a) { return _mm_sqrt_pd(a); }

inline Doubles select(Flags flags, Doubles a, Doubles b) {
  return _mm_or_pd(_mm_and_pd(Doubles(flags), a), _mm_andnot_pd(Doubles(flags), b));
}

inline unsigned bitsOf(Flags flags) {
  return static_cast<unsigned>(_mm_movemask_pd(Doubles(flags)));
}

}
