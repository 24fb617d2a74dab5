// The floating-point mode of the calling thread.
#pragma once

#include <cstdint>

namespace faddeeva {

// While it lives, the thread rounds to nearest and keeps subnormal numbers. A library that was
// linked with -ffast-math turns on flush-to-zero as it loads, and new threads inherit that.
class StandardFloatMode {
 public:
  StandardFloatMode() : saved_(read()) {
    if (saved_ & kControls) write(saved_ & ~kControls);
  }
  ~StandardFloatMode() {
    if (saved_ & kControls) write(saved_);
  }
  StandardFloatMode(const StandardFloatMode&) = delete;

 private:
#if defined(__x86_64__)
  using Register = std::uint32_t;
  // Of MXCSR: flush to zero, the rounding, and subnormal inputs as zero.
  static constexpr Register kControls = 1 << 15 | 3 << 13 | 1 << 6;

  static Register read() {
    Register value;
    __asm__ volatile("stmxcsr %0" : "=m"(value));
    return value;
  }
  static void write(Register value) { __asm__ volatile("ldmxcsr %0" : : "m"(value) : "memory"); }
#else
  using Register = std::uint64_t;
  // Of FPCR: the same three.
  static constexpr Register kControls = 1 << 24 | 3 << 22 | 1;

  static Register read() {
    Register value;
    __asm__ volatile("mrs %0, fpcr" : "=r"(value));
    return value;
  }
  static void write(Register value) { __asm__ volatile("msr fpcr, %0" : : "r"(value) : "memory"); }
#endif

  Register saved_;
};

}
