// Sharing a range of work among OpenMP threads.
#pragma once

#include <cstddef>

namespace faddeeva {

// Whether an OpenMP runtime can be had. The first call may load it.
bool canUseThreads();

using RangeFunction = void (*)(const void* context, std::size_t begin, std::size_t end);

void forEachChunk(std::size_t count, std::size_t chunk, int threads, RangeFunction function,
                  const void* context);

// Calls body(begin, end) on pieces that cover [0, count) and begin at multiples of `chunk`, on at
// most `threads` threads.
template <class Body>
void forEachChunk(std::size_t count, std::size_t chunk, int threads, const Body& body) {
  // Even a team of one costs microseconds to start.
  if (threads <= 1 || count <= chunk) return body(std::size_t{0}, count);
  const RangeFunction call = [](const void* context, std::size_t begin, std::size_t end) {
    (*static_cast<const Body*>(context))(begin, end);
  };
  forEachChunk(count, chunk, threads, call, &body);
}

}
