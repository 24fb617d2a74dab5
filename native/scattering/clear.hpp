// Zeroing a large array, which may never have been touched.
#pragma once

#include "dispatch/pages.hpp"
#include "scattering/arrays.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Two huge pages. The same as in src/kernels/clear.ts.
inline constexpr size_t kClearedPerItem = 1 << 19;

inline bool clearArray(const Span* arrays, size_t begin, size_t end) {
  const size_t first = begin * kClearedPerItem,
               last = lesser(arrays[0].size, end * kClearedPerItem);
  if (first >= last) return begin == end;
  const auto bytes = [&](std::size_t from, std::size_t to) {
    return Bytes{reinterpret_cast<char*>(arrays[0].data + from), (to - from) * sizeof(double)};
  };
  HugePages hugePages;
  hugePages.request(bytes(first, last), bytes(0, arrays[0].size));
  populatePages(bytes(first, last));
  __builtin_memset(arrays[0].data + first, 0, (last - first) * sizeof(double));
  return true;
}

}
