// Handing points that floats cannot serve to the kernel of doubles for the same instruction set.
#pragma once

#include <cmath>

#include "dispatch/staging.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Whether a float holds every constant of the task: exactly if it is one of the first `exact`, and
// otherwise to a float's relative precision.
inline bool floatsHoldConstants(const Task& task, int inputs, int exact) {
  for (int k = 0; k < inputs; ++k) {
    const double value = task.in[k].constant;
    if (task.in[k].data || static_cast<float>(value) == value) continue;
    if (k < exact || !(std::fabs(value) > 0x1p-120 && std::fabs(value) < 0x1p120)) return false;
  }
  return true;
}

// What a float leaves of a constant, and 0 for an array.
inline float lowWordOf(const Column& column) {
  return column.data ? 0
                     : static_cast<float>(column.constant - static_cast<float>(column.constant));
}

// The block function that runs the kernel of doubles, with the task's own constants.
inline auto inDoubles(const Kernel& kernel, const Task& task) {
  return [&]<int Inputs, int Outputs>(const Block<Inputs, Outputs>& block) {
    Task part = task;
    for (int k = 0; k < Inputs; ++k) {
      if (part.in[k].data) part.in[k] = {const_cast<float*>(block.in[k]), true};
    }
    for (int k = 0; k < Outputs; ++k) part.out[k] = {block.out[k], true};
    kernel.run(part, 0, block.count);
  };
}

}
