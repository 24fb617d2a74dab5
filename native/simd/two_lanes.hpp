// What SSE2 and NEON share: operations on a register of two doubles that need no intrinsic.
#pragma once

#include <cstdint>

namespace faddeeva::FADDEEVA_TARGET::isa {

using Real = double;
using Reals = double __attribute__((vector_size(16)));
using Words = std::uint64_t __attribute__((vector_size(16)));
using Flags = std::int64_t __attribute__((vector_size(16)));

inline constexpr int kWidth = 2;

inline Reals splat(double value) { return Reals{value, value}; }

inline Flags less(Reals a, Reals b) { return Flags(a < b); }
inline Flags lessEqual(Reals a, Reals b) { return Flags(a <= b); }
inline Flags equal(Reals a, Reals b) { return Flags(a == b); }
inline int countBits(unsigned bits) { return static_cast<int>((bits & 1) + (bits >> 1)); }

// Moving lanes by masks, and not by branches, which random points would defeat.
inline Reals blend(unsigned bits, Reals set, Reals clear) {
  static constexpr Flags kMasks[4] = {{0, 0}, {-1, 0}, {0, -1}, {-1, -1}};
  return Reals((Flags(set) & kMasks[bits & 3]) | (Flags(clear) & ~kMasks[bits & 3]));
}

inline Reals compress(unsigned bits, Reals a) { return blend(bits, a, splat(a[1])); }

inline Reals expand(unsigned bits, Reals set, Reals clear) {
  const Reals first = blend(bits, splat(set[0]), splat(clear[0]));
  const unsigned bothAlike = ~(bits ^ bits << 1) & 2;
  return blend(bothAlike, blend(bits, set, clear), first);
}

[[gnu::always_inline]] inline void loadRows(const double* table, const std::uint64_t* offsets,
                                            Reals& c0, Reals& c1, Reals& c2, Reals& c3) {
  const double *a = table + offsets[0], *b = table + offsets[1];
  c0 = Reals{a[0], b[0]};
  c1 = Reals{a[1], b[1]};
  c2 = Reals{a[2], b[2]};
  c3 = Reals{a[3], b[3]};
}

}
