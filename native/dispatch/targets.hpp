// The choice of instruction set.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "dispatch/task.hpp"

namespace faddeeva {

struct Target {
  const char* name;
  const Kernels* const* subjects;  // ends with a null
};

// The targets that this processor and its operating system can run, fastest first.
std::vector<Target> supportedTargets();

#if defined(__x86_64__)

// What an x64 processor and its operating system say of themselves.
struct X64Machine {
  std::uint32_t basicFeatures = 0;     // ECX of CPUID's leaf 1
  std::uint32_t extendedFeatures = 0;  // EBX of its leaf 7
  std::uint32_t savedRegisters = 0;    // XCR0
  std::string darwinRelease;           // as in "21.3.0", on macOS alone
  bool darwinOffersAvx512 = false;
};

std::vector<Target> targetsOf(const X64Machine& machine);

#endif

}
