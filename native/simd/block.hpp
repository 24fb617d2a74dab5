// Running lane functions over a block of points.
#pragma once

#include <new>
#include <utility>

#include "math/complex.hpp"
#include "math/tier.hpp"
#include "simd/lookahead.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Columns of `count` points: a multiple of kLanes, up to kBlockSize. No output overlaps an input.
template <int Inputs, int Outputs>
struct Block {
  const Real* in[Inputs];
  Real* out[Outputs];
  int count;
  Lookahead* lookahead = nullptr;

  Block part(int first, int size) const {
    Block result = *this;
    for (auto& column : result.in) column += first;
    for (auto& column : result.out) column += first;
    result.count = size;
    return result;
  }
};

using ComplexBlock = Block<2, 2>;

inline ComplexBlock swapInputs(const ComplexBlock& block) {
  return {{block.in[1], block.in[0]}, {block.out[0], block.out[1]}, block.count, block.lookahead};
}
inline ComplexBlock swapOutputs(const ComplexBlock& block) {
  return {{block.in[0], block.in[1]}, {block.out[1], block.out[0]}, block.count, block.lookahead};
}

// Scratch columns, with room to pad two sorted parts.
template <int Count>
struct Columns {
  alignas(64) Real at[Count][kBlockSize + 4 * kLanes];
};

constexpr int wholeLanes(int count) { return (count + kLanes - 1) / kLanes * kLanes; }

// Fills a column up to whole lanes with copies of its first point, which is in the right region.
FADDEEVA_INLINE void pad(Real* column, int count) { store(column + count, Lanes(column[0])); }

FADDEEVA_INLINE Lanes load(Real* const (&out)[1], int i) { return load(out[0] + i); }
FADDEEVA_INLINE Complex load(Real* const (&out)[2], int i) {
  return {load(out[0] + i), load(out[1] + i)};
}

FADDEEVA_INLINE void store(Real* const (&out)[1], int i, Lanes value) { store(out[0] + i, value); }

FADDEEVA_INLINE void store(Real* const (&out)[2], int i, Complex value) {
  store(out[0] + i, value.re);
  store(out[1] + i, value.im);
}

struct ComplexPair {
  Complex first, second;
};

FADDEEVA_INLINE void store(Real* const (&out)[4], int i, const ComplexPair& pair) {
  store({out[0], out[1]}, i, pair.first);
  store({out[2], out[3]}, i, pair.second);
}

template <int Inputs, class Function>
FADDEEVA_INLINE auto callAt(const Real* const (&in)[Inputs], int i, const Function& function) {
  return [&]<std::size_t... K>(std::index_sequence<K...>) {
    return function(load(in[K] + i)...);
  }(std::make_index_sequence<Inputs>());
}

// out = function(in...)
template <int Inputs, int Outputs, class Function>
[[gnu::flatten, gnu::noinline]] void map(Block<Inputs, Outputs> block, Function function) {
  for (int i = 0; i < block.count; i += kLanes) {
    if (block.lookahead) block.lookahead->advance();
    store(block.out, i, callAt(block.in, i, function));
  }
}

// out = finish(prepare(x), x), in two short loops. The processor overlaps more turns of those than
// of one long loop.
template <class Prepare, class Finish>
[[gnu::flatten, gnu::noinline]] void mapInTwoPasses(Block<1, 1> block, Prepare prepare,
                                                    Finish finish) {
  using Prepared = decltype(prepare(0.0));
  Prepared prepared[kBlockSize / kLanes];
  for (int i = 0; i < block.count; i += kLanes)
    new (prepared + i / kLanes) Prepared(prepare(load(block.in[0] + i)));
  for (int i = 0; i < block.count; i += kLanes)
    store(block.out, i, finish(prepared[i / kLanes], load(block.in[0] + i)));
}

// Maps for as long as every lane is in the region, and returns the rest of the block.
template <int Inputs, int Outputs, class Region, class Function>
[[gnu::flatten, gnu::noinline]] Block<Inputs, Outputs> mapWhile(Block<Inputs, Outputs> block,
                                                                Region region, Function function) {
  int i = 0;
  for (; i < block.count && all(callAt(block.in, i, region)); i += kLanes) {
    if (block.lookahead) block.lookahead->advance();
    store(block.out, i, callAt(block.in, i, function));
  }
  return block.part(i, block.count - i);
}

// out = function(out, in...)
template <int Inputs, int Outputs, class Function>
[[gnu::flatten, gnu::noinline]] void update(Block<Inputs, Outputs> block, Function function) {
  for (int i = 0; i < block.count; i += kLanes) {
    const auto old = load(block.out, i);
    store(block.out, i, callAt(block.in, i, [&](auto... in) { return function(old, in...); }));
  }
}

#if defined(FADDEEVA_FULL_PRECISION_ONLY)
inline constexpr bool kHasTiers = false;
#else
inline constexpr bool kHasTiers = true;
#endif

// The block function that maps function(tier, in...). Full precision gets a copy of its own, in
// which the degrees are constants and the loops unroll.
template <class Function>
auto mapping(Tier tier, Function function) {
  return [=](const auto& block) {
    if (!kHasTiers || tier == kFullPrecision)
      return map(block, [=](auto... in) { return function(kFullPrecision, in...); });
    map(block, [=](auto... in) { return function(tier, in...); });
  };
}

// The block function that maps function(in...).
template <class Function>
auto mapping(Function function) {
  return [function](const auto& block) { map(block, function); };
}

}
