// Runs an elementwise kernel over a whole task.
#pragma once

#include <array>

#include "dispatch/pages.hpp"
#include "dispatch/task.hpp"

namespace faddeeva {

// Below this many points a result comes from memory that the allocator has used before.
inline constexpr std::size_t kFewestFreshPoints = 1 << 14;

// For each output that was just allocated, and so may have no pages yet, that whole allocation.
using FreshMemory = std::array<Bytes, kMostOutputs>;

void evaluate(const Kernel& kernel, const Task& task, int threads, const FreshMemory& fresh);

}
