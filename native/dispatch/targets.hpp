// The choice of instruction set.
#pragma once

#include <vector>

#include "dispatch/task.hpp"

namespace faddeeva {

struct Target {
  const char* name;
  const Kernels* const* subjects;  // ends with a null
};

// The targets that this processor and its operating system can run, fastest first.
std::vector<Target> supportedTargets();

}
