#include "dispatch/evaluate.hpp"

#include <algorithm>

#include "threads/chunks.hpp"

namespace faddeeva {

namespace {

// A whole number of lanes on every target. The caller asks for threads only if the work is dear.
constexpr std::size_t kSmallestChunk = 24;
// One huge page of doubles: threads then seldom wait for each other's page.
constexpr std::size_t kLargestChunk = 1 << 18;
// The threads end within a chunk of each other. Fresh memory wants few, for its system calls.
constexpr std::size_t kChunksPerThread = 16, kFreshChunksPerThread = 4;

Bytes bytesOf(const Column& column, std::size_t begin, std::size_t end) {
  const std::size_t size = column.stride * (column.single ? sizeof(float) : sizeof(double));
  return {static_cast<char*>(column.data) + begin * size, (end - begin) * size};
}

std::size_t chunkFor(std::size_t count, std::size_t chunks) {
  const std::size_t size = count / chunks;
  const std::size_t unit = size > kBlockSize ? kBlockSize : kSmallestChunk;
  return std::clamp(size / unit * unit, kSmallestChunk, kLargestChunk);
}

}

void evaluate(const Kernel& kernel, const Task& task, int threads, const FreshMemory& fresh) {
  if (!fresh[0].data) {
    return forEachChunk(task.count, chunkFor(task.count, threads * kChunksPerThread), threads,
                        [&](std::size_t begin, std::size_t end) { kernel.run(task, begin, end); });
  }
  HugePages hugePages[kMostOutputs];
  for (int k = 0; k < kernel.outputs; ++k) {
    if (fresh[k].data) hugePages[k].request(bytesOf(task.out[k], 0, task.count), fresh[k]);
  }
  forEachChunk(task.count, chunkFor(task.count, threads * kFreshChunksPerThread), threads,
               [&](std::size_t begin, std::size_t end) {
                 for (int k = 0; k < kernel.outputs; ++k) {
                   if (fresh[k].data) populatePages(bytesOf(task.out[k], begin, end));
                 }
                 kernel.run(task, begin, end);
               });
}

}
