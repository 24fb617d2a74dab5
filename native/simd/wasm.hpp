// The register operations that the vector extensions lack, for WebAssembly's SIMD.
#pragma once

#include <wasm_simd128.h>

#include "simd/two_lanes.hpp"

#define FADDEEVA_REGISTERS 2

namespace faddeeva::wasm::isa {

inline constexpr bool kHasFma = false;

inline Doubles mulAdd(Doubles a, Doubles b, Doubles c) { return a * b + c; }
inline Doubles sqrt(Doubles a) { return Doubles(wasm_f64x2_sqrt(v128_t(a))); }

// These instructions return their first operand when either is NaN.
inline Doubles min(Doubles a, Doubles b) { return Doubles(wasm_f64x2_pmin(v128_t(b), v128_t(a))); }
inline Doubles max(Doubles a, Doubles b) { return Doubles(wasm_f64x2_pmax(v128_t(b), v128_t(a))); }

inline Doubles select(Flags flags, Doubles a, Doubles b) {
  return Doubles(wasm_v128_bitselect(v128_t(a), v128_t(b), v128_t(flags)));
}

inline unsigned bitsOf(Flags flags) { return wasm_i64x2_bitmask(v128_t(flags)); }

}
