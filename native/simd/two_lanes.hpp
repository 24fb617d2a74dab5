// What SSE2 and NEON share: operations on a register of two doubles that need no intrinsic.
#pragma once

#include <cstdint>

namespace faddeeva::FADDEEVA_TARGET::isa {

using Doubles = double __attribute__((vector_size(16)));
using Words = std::uint64_t __attribute__((vector_size(16)));
using Flags = std::int64_t __attribute__((vector_size(16)));

inline constexpr int kWidth = 2;

inline Doubles splat(double value) { return Doubles{value, value}; }

inline Flags less(Doubles a, Doubles b) { return Flags(a < b); }
inline Flags lessEqual(Doubles a, Doubles b) { return Flags(a <= b); }
inline Flags equal(Doubles a, Doubles b) { return Flags(a == b); }
inline int countBits(unsigned bits) { return static_cast<int>((bits & 1) + (bits >> 1)); }

// Moving lanes by masks, and not by branches, which random points would defeat.
inline Doubles blend(unsigned bits, Doubles set, Doubles clear) {
  static constexpr Flags kMasks[4] = {{0, 0}, {-1, 0}, {0, -1}, {-1, -1}};
  return Doubles((Flags(set) & kMasks[bits & 3]) | (Flags(clear) & ~kMasks[bits & 3]));
}

inline Doubles compress(unsigned bits, Doubles a) { return blend(bits, a, splat(a[1])); }

inline Doubles expand(unsigned bits, Doubles set, Doubles clear) {
  const Doubles first = blend(bits, splat(set[0]), splat(clear[0]));
  const unsigned bothAlike = ~(bits ^ bits << 1) & 2;
  return blend(bothAlike, blend(bits, set, clear), first);
}

[[gnu::always_inline]] inline void loadRows(const double* table, const std::uint64_t* offsets,
                                            Doubles& c0, Doubles& c1, Doubles& c2, Doubles& c3) {
  const double *a = table + offsets[0], *b = table + offsets[1];
  c0 = Doubles{a[0], b[0]};
  c1 = Doubles{a[1], b[1]};
  c2 = Doubles{a[2], b[2]};
  c3 = Doubles{a[3], b[3]};
}

}
