// The register operations that the vector extensions lack, for AVX-512 F and DQ.
#pragma once

// GCC 12 takes the deliberately undefined operands inside this header for mistakes.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop

#include <cstdint>

#define FADDEEVA_REGISTERS 3

namespace faddeeva::avx512::isa {

using Doubles = double __attribute__((vector_size(64)));
using Words = std::uint64_t __attribute__((vector_size(64)));
using Flags = __mmask8;

inline constexpr int kWidth = 8;
inline constexpr bool kHasFma = true;

inline Doubles splat(double value) { return _mm512_set1_pd(value); }
inline Doubles mulAdd(Doubles a, Doubles b, Doubles c) { return _mm512_fmadd_pd(a, b, c); }
inline Doubles min(Doubles a, Doubles b) { return _mm512_min_pd(a, b); }
inline Doubles max(Doubles a, Doubles b) { return _mm512_max_pd(a, b); }
inline Doubles sqrt(Doubles a) { return _mm512_sqrt_pd(a); }

inline Flags less(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
inline Flags lessEqual(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
inline Flags equal(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
inline Doubles select(Flags flags, Doubles a, Doubles b) {
  return _mm512_mask_blend_pd(flags, b, a);
}
inline unsigned bitsOf(Flags flags) { return flags; }
inline int countBits(unsigned bits) { return __builtin_popcount(bits); }

// These permute by lane numbers, which the compiler then finds once for all the columns.
inline __m512i laneNumbers(long long first) {
  return _mm512_setr_epi64(first, first + 1, first + 2, first + 3, first + 4, first + 5, first + 6,
                           first + 7);
}

inline Doubles compress(unsigned bits, Doubles a) {
  return _mm512_permutexvar_pd(
      _mm512_maskz_compress_epi64(static_cast<Flags>(bits), laneNumbers(0)), a);
}

inline Doubles expand(unsigned bits, Doubles set, Doubles clear) {
  const __m512i rest = _mm512_maskz_expand_epi64(static_cast<Flags>(~bits), laneNumbers(kWidth));
  return _mm512_permutex2var_pd(
      set, _mm512_mask_expand_epi64(rest, static_cast<Flags>(bits), laneNumbers(0)), clear);
}

[[gnu::always_inline]] inline void loadRows(const double* table, const std::uint64_t* offsets,
                                            Doubles& c0, Doubles& c1, Doubles& c2, Doubles& c3) {
  const auto pair = [&](int low, int high) {
    const __m512d first = _mm512_castpd256_pd512(_mm256_loadu_pd(table + offsets[low]));
    return _mm512_insertf64x4(first, _mm256_loadu_pd(table + offsets[high]), 1);
  };
  const __m512d a = pair(0, 2), b = pair(1, 3), c = pair(4, 6), d = pair(5, 7);
  const __m512d evenLow = _mm512_unpacklo_pd(a, b), oddLow = _mm512_unpackhi_pd(a, b);
  const __m512d evenHigh = _mm512_unpacklo_pd(c, d), oddHigh = _mm512_unpackhi_pd(c, d);
  c0 = _mm512_shuffle_f64x2(evenLow, evenHigh, 0x88);
  c1 = _mm512_shuffle_f64x2(oddLow, oddHigh, 0x88);
  c2 = _mm512_shuffle_f64x2(evenLow, evenHigh, 0xdd);
  c3 = _mm512_shuffle_f64x2(oddLow, oddHigh, 0xdd);
}

}
