// Zeroing a large array, which may never have been touched.
#pragma once

#include "dispatch/pages.hpp"
#include "scattering/arrays.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Two huge pages. The same as in src/fallback/scattering/clear.ts.
inline constexpr size_t kClearedPerItem = 1 << 19;

inline bool clearArray(const Span* arrays, size_t begin, size_t end) {
  const size_t first = begin * kClearedPerItem,
               last = lesser(arrays[0].size, end * kClearedPerItem);
  if (first >= last) return begin == end;
  preferHugePages(arrays[0].data, arrays[0].size * sizeof(double));
  populatePages(arrays[0].data + first, (last - first) * sizeof(double));
  __builtin_memset(arrays[0].data + first, 0, (last - first) * sizeof(double));
  return true;
}

}
