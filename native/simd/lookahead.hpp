// The prefetching of the next block of points.
#pragma once

#include "dispatch/task.hpp"
#include "simd/lanes.hpp"

namespace faddeeva::FADDEEVA_TARGET {

static_assert(kBlockSize % kLanes == 0);

// Fetches the caller's next block into the cache a little at a time, under the arithmetic of this
// one. Sorting reads a block in a burst, which the processor's own prefetching does not keep up
// with.
struct Lookahead {
  static constexpr int kStreams = 4;
  std::uintptr_t streams[kStreams] = {};
  int done = 0;

  // A prefetch cannot fault, so the column may end with this block.
  void follow(int stream, const Real* column) {
    streams[stream] = reinterpret_cast<std::uintptr_t>(column) + kBlockSize * sizeof(Real);
  }

  FADDEEVA_INLINE void advance() {
    if (done >= kBlockSize) return;
    FADDEEVA_UNROLL
    for (std::uintptr_t stream : streams) {
      FADDEEVA_UNROLL
      for (int i = 0; i < kLanes; i += 64 / sizeof(Real))
        __builtin_prefetch(reinterpret_cast<const void*>(stream + sizeof(Real) * (done + i)));
    }
    done += kLanes;
  }
};

}
