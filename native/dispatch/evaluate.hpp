// Runs an elementwise kernel over a whole task.
#pragma once

#include "dispatch/task.hpp"

namespace faddeeva {

// Below this many points a result comes from memory that the allocator has used before.
inline constexpr std::size_t kFewestFreshPoints = 1 << 14;

// `fresh` says that the outputs were just allocated, and so may have no pages behind them yet.
void evaluate(const Kernel& kernel, const Task& task, int threads, bool fresh);

}
