#include "dispatch/evaluate.hpp"

#include <algorithm>

#include "dispatch/pages.hpp"
#include "dispatch/threads.hpp"

namespace faddeeva {

namespace {

// A whole number of lanes on every target. The caller asks for threads only if the work is dear.
constexpr std::size_t kSmallestChunk = 24;
// One huge page of doubles: threads then seldom wait for each other's page.
constexpr std::size_t kLargestChunk = 1 << 18;
constexpr std::size_t kChunksPerThread = 4;

void populateOutputs(const Kernel& kernel, const Task& task, std::size_t begin, std::size_t end) {
  for (int k = 0; k < kernel.outputs; k += task.out[k].stride) {
    const Column& column = task.out[k];
    const std::size_t size = column.stride * (column.single ? sizeof(float) : sizeof(double));
    populatePages(static_cast<char*>(column.data) + begin * size, (end - begin) * size);
  }
}

}

void evaluate(const Kernel& kernel, const Task& task, int threads, bool fresh) {
  const bool unmapped = fresh && task.count >= kFewestFreshPoints;

  const std::size_t share =
      task.count / (threads * kChunksPerThread) / kSmallestChunk * kSmallestChunk;
  forEachChunk(task.count, std::clamp(share, kSmallestChunk, kLargestChunk), threads,
               [&](std::size_t begin, std::size_t end) {
                 if (unmapped) populateOutputs(kernel, task, begin, end);
                 kernel.run(task, begin, end);
               });
}

}
