// The lane type of the target that FADDEEVA_TARGET names.
//
// Every kernel is written over Lanes, inside the target's own namespace, so the linker can never
// take one target's copy of an inline function for another's.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

#include FADDEEVA_TARGET_HEADER

#define FADDEEVA_INLINE [[gnu::always_inline]] inline
// For what few points need: keeps it out of the hot loop.
#define FADDEEVA_RARE [[gnu::noinline]] inline
#define FADDEEVA_UNROLL _Pragma("GCC unroll 32")

namespace faddeeva::FADDEEVA_TARGET {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kLargest = std::numeric_limits<double>::max();

// Registers worked on side by side, 2 or 3: one alone would wait on the latency of its own results.
inline constexpr int kRegisters = FADDEEVA_REGISTERS;
inline constexpr int kLanes = kRegisters * isa::kWidth;

// Runs a statement for each register i. Not a loop: GCC decides which structures can live in
// registers before it unrolls, and a variable index pins one to the stack.
#define FADDEEVA_AT_REGISTER(index, ...) \
  {                                      \
    constexpr int i = index;             \
    __VA_ARGS__;                         \
  }
#if FADDEEVA_REGISTERS == 2
#define FADDEEVA_EACH_REGISTER(...) \
  FADDEEVA_AT_REGISTER(0, __VA_ARGS__) FADDEEVA_AT_REGISTER(1, __VA_ARGS__)
#else
#define FADDEEVA_EACH_REGISTER(...)    \
  FADDEEVA_AT_REGISTER(0, __VA_ARGS__) \
  FADDEEVA_AT_REGISTER(1, __VA_ARGS__) FADDEEVA_AT_REGISTER(2, __VA_ARGS__)
#endif

struct Lanes {
  isa::Doubles r[kRegisters];

  Lanes() = default;
  FADDEEVA_INLINE Lanes(double value) { FADDEEVA_EACH_REGISTER(r[i] = isa::splat(value)) }
  // By register for the same reason: a structure copied whole goes through memory.
  FADDEEVA_INLINE Lanes(const Lanes& other) { *this = other; }
  FADDEEVA_INLINE Lanes& operator=(const Lanes& other) {
    FADDEEVA_EACH_REGISTER(r[i] = other.r[i])
    return *this;
  }
};

struct Words {
  isa::Words r[kRegisters];
};

struct Mask {
  isa::Flags r[kRegisters];
};

// Defines a function whose result has `expression` in its register i.
#define FADDEEVA_LANEWISE(Result, signature, expression) \
  FADDEEVA_INLINE Result signature {                     \
    Result result;                                       \
    FADDEEVA_EACH_REGISTER(result.r[i] = expression)     \
    return result;                                       \
  }

FADDEEVA_LANEWISE(Lanes, operator+(Lanes a, Lanes b), a.r[i] + b.r[i])
FADDEEVA_LANEWISE(Lanes, operator-(Lanes a, Lanes b), a.r[i] - b.r[i])
FADDEEVA_LANEWISE(Lanes, operator*(Lanes a, Lanes b), a.r[i] * b.r[i])
FADDEEVA_LANEWISE(Lanes, operator/(Lanes a, Lanes b), a.r[i] / b.r[i])
FADDEEVA_LANEWISE(Lanes, operator-(Lanes a), -a.r[i])
FADDEEVA_LANEWISE(Lanes, sqrt(Lanes a), isa::sqrt(a.r[i]))
// a·b + c: fused where the target can, so no kernel may rely on a single rounding.
FADDEEVA_LANEWISE(Lanes, mulAdd(Lanes a, Lanes b, Lanes c), isa::mulAdd(a.r[i], b.r[i], c.r[i]))
// min and max return b when either is NaN.
FADDEEVA_LANEWISE(Lanes, min(Lanes a, Lanes b), isa::min(a.r[i], b.r[i]))
FADDEEVA_LANEWISE(Lanes, max(Lanes a, Lanes b), isa::max(a.r[i], b.r[i]))

FADDEEVA_LANEWISE(Mask, operator<(Lanes a, Lanes b), isa::less(a.r[i], b.r[i]))
FADDEEVA_LANEWISE(Mask, operator>(Lanes a, Lanes b), isa::less(b.r[i], a.r[i]))
FADDEEVA_LANEWISE(Mask, operator<=(Lanes a, Lanes b), isa::lessEqual(a.r[i], b.r[i]))
FADDEEVA_LANEWISE(Mask, operator>=(Lanes a, Lanes b), isa::lessEqual(b.r[i], a.r[i]))
FADDEEVA_LANEWISE(Mask, equal(Lanes a, Lanes b), isa::equal(a.r[i], b.r[i]))
FADDEEVA_LANEWISE(Mask, operator&(Mask a, Mask b), a.r[i] & b.r[i])
FADDEEVA_LANEWISE(Mask, operator|(Mask a, Mask b), a.r[i] | b.r[i])
FADDEEVA_LANEWISE(Mask, operator~(Mask a), static_cast<isa::Flags>(~a.r[i]))
FADDEEVA_LANEWISE(Lanes, select(Mask mask, Lanes a, Lanes b),
                  isa::select(mask.r[i], a.r[i], b.r[i]))

FADDEEVA_LANEWISE(Words, toWords(Lanes a), isa::Words(a.r[i]))
FADDEEVA_LANEWISE(Lanes, fromWords(Words a), isa::Doubles(a.r[i]))
FADDEEVA_LANEWISE(Words, operator&(Words a, std::uint64_t b), a.r[i] & b)
FADDEEVA_LANEWISE(Words, operator+(Words a, std::uint64_t b), a.r[i] + b)
FADDEEVA_LANEWISE(Words, operator-(Words a, std::uint64_t b), a.r[i] - b)
FADDEEVA_LANEWISE(Words, operator^(Words a, Words b), a.r[i] ^ b.r[i])
FADDEEVA_LANEWISE(Words, operator<<(Words a, int count), a.r[i] << count)
FADDEEVA_LANEWISE(Words, operator>>(Words a, int count), a.r[i] >> count)

#undef FADDEEVA_LANEWISE

// Not memcpy, which GCC would split into halves that go through the stack.
typedef isa::Doubles UnalignedDoubles __attribute__((aligned(alignof(double)), may_alias));

FADDEEVA_INLINE isa::Doubles loadRegister(const double* from) {
  return *reinterpret_cast<const UnalignedDoubles*>(from);
}
FADDEEVA_INLINE void storeRegister(double* to, isa::Doubles a) {
  *reinterpret_cast<UnalignedDoubles*>(to) = a;
}

FADDEEVA_INLINE Lanes load(const double* from) {
  Lanes result;
  FADDEEVA_EACH_REGISTER(result.r[i] = loadRegister(from + i * isa::kWidth))
  return result;
}

FADDEEVA_INLINE void store(double* to, Lanes a) {
  FADDEEVA_EACH_REGISTER(storeRegister(to + i * isa::kWidth, a.r[i]))
}

FADDEEVA_INLINE bool any(Mask mask) {
  isa::Flags merged = mask.r[0];
  FADDEEVA_EACH_REGISTER(merged |= mask.r[i])
  return isa::bitsOf(merged) != 0;
}

FADDEEVA_INLINE bool all(Mask mask) {
  isa::Flags merged = mask.r[0];
  FADDEEVA_EACH_REGISTER(merged &= mask.r[i])
  return isa::bitsOf(merged) == (1u << isa::kWidth) - 1;
}

inline constexpr std::uint64_t kSignBit = 1ull << 63;

FADDEEVA_INLINE Lanes abs(Lanes a) { return fromWords(toWords(a) & ~kSignBit); }
FADDEEVA_INLINE Mask isNaN(Lanes a) { return ~equal(a, a); }

// a, negated where `sign` has its sign bit set.
FADDEEVA_INLINE Lanes flipSign(Lanes a, Lanes sign) {
  return fromWords(toWords(a) ^ (toWords(sign) & kSignBit));
}
FADDEEVA_INLINE Lanes copySign(Lanes a, Lanes sign) { return flipSign(abs(a), sign); }

// Keeps a NaN.
FADDEEVA_INLINE Lanes clamp(Lanes a, Lanes low, Lanes high) { return max(low, min(high, a)); }

// Adding this to a number below 2^51 rounds it to an integer, which the low bits then hold.
inline constexpr double kRoundingShift = 0x1.8p52;

FADDEEVA_INLINE Lanes nearestInteger(Lanes a) { return (a + kRoundingShift) - kRoundingShift; }

}
