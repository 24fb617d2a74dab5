// Reading one row of a table for each lane.
#pragma once

#include "simd/lanes.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Where each lane's row begins, counted in numbers. Whoever makes these must clamp them by the
// lane's value alone: another thread may rewrite a shared input after it was sorted by region.
struct Offsets {
  alignas(64) Word at[kLanes];

  Offsets() = default;
  FADDEEVA_INLINE explicit Offsets(Words words) {
    store(reinterpret_cast<Real*>(at), fromWords(words));
#if !defined(__wasm__)
    // Read back from memory. The compiler would extract each lane, which takes the shuffles' ports.
    __asm__("" : "+m"(at));
#endif
  }
};

struct FourColumns {
  Lanes c0, c1, c2, c3;
};

// Whole rows and a transposition, which beat the gather instructions.
FADDEEVA_INLINE FourColumns lookUpFour(const Real* table, const Offsets& offsets) {
  FourColumns result;
  FADDEEVA_EACH_REGISTER(isa::loadRows(table, offsets.at + i * isa::kWidth, result.c0.r[i],
                                       result.c1.r[i], result.c2.r[i], result.c3.r[i]))
  return result;
}

FADDEEVA_INLINE Lanes lookUpOne(const double* table, const Offsets& offsets) {
  Real values[kLanes];
  FADDEEVA_UNROLL
  for (int i = 0; i < kLanes; ++i) values[i] = static_cast<Real>(table[offsets.at[i]]);
  return load(values);
}

}
