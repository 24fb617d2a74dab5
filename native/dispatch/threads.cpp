#include "dispatch/threads.hpp"

#include <algorithm>
#include <atomic>

namespace faddeeva {

#if !defined(FADDEEVA_LAZY_LIBGOMP)
bool canUseThreads() {
#if defined(_OPENMP)
  return true;
#else
  return false;
#endif
}
#endif

void forEachChunk(std::size_t count, std::size_t chunk, int threads, RangeFunction function,
                  const void* context) {
  // One team at a time in the whole process. A second caller, such as another Worker, runs alone:
  // the cores are taken, and teams that outnumber them spin at each other's barriers.
  static std::atomic_flag teamAtWork;
  if (!canUseThreads() || teamAtWork.test_and_set()) return function(context, 0, count);

  [[maybe_unused]] const int team =
      static_cast<int>(std::min<std::size_t>(threads, (count + chunk - 1) / chunk));
  std::atomic<std::size_t> next = 0;
#if defined(_OPENMP)
#pragma omp parallel num_threads(team)
#endif
  for (std::size_t begin; (begin = next.fetch_add(chunk, std::memory_order_relaxed)) < count;) {
    function(context, begin, std::min(count, begin + chunk));
  }
  teamAtWork.clear();
}

}
