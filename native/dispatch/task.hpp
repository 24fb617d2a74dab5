// One call of an elementwise kernel, as the binding hands it over.
#pragma once

#include <cstddef>

#include "tier.hpp"

namespace faddeeva {

inline constexpr int kMostInputs = 4;
inline constexpr int kMostOutputs = 4;

// One real number for each point: the elements of an array, or a constant if there is no data.
struct Column {
  void* data = nullptr;
  bool single = false;
  int stride = 1;  // 2 for a part of interleaved complex numbers
  double constant = 0;
};

// An output may be the same memory as an input, point for point. No other overlap is allowed.
struct Task {
  Column in[kMostInputs];
  Column out[kMostOutputs];
  std::size_t count = 0;
  Tier tier = kFullPrecision;
};

struct Kernel {
  const char* name;
  int inputs, outputs;
  void (*run)(const Task& task, std::size_t begin, std::size_t end);
};

// The kernels as compiled for one instruction set. Every target lists the same ones, in one order.
struct Kernels {
  const Kernel* elementwise;
  std::size_t elementwiseCount;
};

}
