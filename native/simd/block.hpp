// Running lane functions over a block of points, and sorting the block by region.
#pragma once

#include <utility>

#include "simd/complex.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Small enough that a block and its scratch columns stay in the first cache, and on a small stack.
inline constexpr int kBlockSize = 256;

// Columns of `count` points: a multiple of kLanes, up to kBlockSize. No output overlaps an input.
template <int Inputs, int Outputs>
struct Block {
  const double* in[Inputs];
  double* out[Outputs];
  int count;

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
  return {{block.in[1], block.in[0]}, {block.out[0], block.out[1]}, block.count};
}
inline ComplexBlock swapOutputs(const ComplexBlock& block) {
  return {{block.in[0], block.in[1]}, {block.out[1], block.out[0]}, block.count};
}

// Scratch columns, with room to pad two sorted parts.
template <int Count>
struct Columns {
  alignas(64) double at[Count][kBlockSize + 4 * kLanes];
};

constexpr int wholeLanes(int count) { return (count + kLanes - 1) / kLanes * kLanes; }

// Fills a column up to whole lanes with copies of its first point, which is in the right region.
FADDEEVA_INLINE void pad(double* column, int count) { store(column + count, Lanes(column[0])); }

FADDEEVA_INLINE Lanes load(double* const (&out)[1], int i) { return load(out[0] + i); }
FADDEEVA_INLINE Complex load(double* const (&out)[2], int i) {
  return {load(out[0] + i), load(out[1] + i)};
}

FADDEEVA_INLINE void store(double* const (&out)[1], int i, Lanes value) {
  store(out[0] + i, value);
}

FADDEEVA_INLINE void store(double* const (&out)[2], int i, Complex value) {
  store(out[0] + i, value.re);
  store(out[1] + i, value.im);
}

template <int Inputs, class Function>
FADDEEVA_INLINE auto callAt(const double* const (&in)[Inputs], int i, const Function& function) {
  return [&]<std::size_t... K>(std::index_sequence<K...>) {
    return function(load(in[K] + i)...);
  }(std::make_index_sequence<Inputs>());
}

// out = function(in...)
template <int Inputs, int Outputs, class Function>
[[gnu::flatten, gnu::noinline]] void map(Block<Inputs, Outputs> block, Function function) {
  for (int i = 0; i < block.count; i += kLanes) store(block.out, i, callAt(block.in, i, function));
}

// Maps for as long as every lane is in the region, and returns the rest of the block.
template <int Inputs, int Outputs, class Region, class Function>
[[gnu::flatten, gnu::noinline]] Block<Inputs, Outputs> mapWhile(Block<Inputs, Outputs> block,
                                                                Region region, Function function) {
  int i = 0;
  for (; i < block.count && all(callAt(block.in, i, region)); i += kLanes) {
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

// Which points of a block lie in a region: a bit for each, a byte for each register.
struct Membership {
  std::uint8_t bits[kBlockSize / isa::kWidth];
  int inside = 0;
};

// Packs the points inside at the start of the columns, and the others from `second` on.
template <int Inputs, int Outputs>
void packByRegion(const Block<Inputs, Outputs> block, const Membership& members, int second,
                  Columns<Inputs>& sorted) {
  for (int i = 0, inside = 0; i < block.count; i += isa::kWidth) {
    const unsigned bits = members.bits[i / isa::kWidth];
    FADDEEVA_UNROLL
    for (int k = 0; k < Inputs; ++k) {
      const isa::Doubles values = loadRegister(block.in[k] + i);
      storeRegister(sorted.at[k] + inside, isa::compress(bits, values));
      storeRegister(sorted.at[k] + second + i - inside, isa::compress(~bits, values));
    }
    inside += isa::countBits(bits);
  }
}

template <int Inputs, int Outputs>
void unpackByRegion(const Block<Inputs, Outputs> block, const Membership& members, int second,
                    const Columns<Outputs>& sorted) {
  for (int i = 0, inside = 0; i < block.count; i += isa::kWidth) {
    const unsigned bits = members.bits[i / isa::kWidth];
    FADDEEVA_UNROLL
    for (int k = 0; k < Outputs; ++k) {
      const isa::Doubles set = loadRegister(sorted.at[k] + inside);
      const isa::Doubles clear = loadRegister(sorted.at[k] + second + i - inside);
      storeRegister(block.out[k] + i, isa::expand(bits, set, clear));
    }
    inside += isa::countBits(bits);
  }
}

template <int Inputs, int Outputs, class Region>
[[gnu::flatten]] Membership classify(const Block<Inputs, Outputs>& block, Region region) {
  Membership members;
  int inside = 0;
  for (int i = 0; i < block.count; i += kLanes) {
    const Mask mask = callAt(block.in, i, region);
    FADDEEVA_UNROLL
    for (int k = 0; k < kRegisters; ++k) {
      const unsigned bits = isa::bitsOf(mask.r[k]);
      members.bits[i / isa::kWidth + k] = static_cast<std::uint8_t>(bits);
      inside += isa::countBits(bits);
    }
  }
  members.inside = inside;
  return members;
}

// Hands the points in the region to one block function, and the others to a second.
template <int Inputs, int Outputs, class Region, class Inside, class Outside>
void split(const Block<Inputs, Outputs>& block, Region region, Inside inside, Outside outside) {
  if (block.count == 0) return;
  const Membership members = classify(block, region);
  if (members.inside == block.count) return inside(block);
  if (members.inside == 0) return outside(block);

  const int others = block.count - members.inside;
  const int second = wholeLanes(members.inside) + kLanes;
  Columns<Inputs> in;
  Columns<Outputs> out;
  Block<Inputs, Outputs> sorted = block;
  packByRegion(block, members, second, in);
  for (int k = 0; k < Inputs; ++k) {
    pad(in.at[k], members.inside);
    pad(in.at[k] + second, others);
    sorted.in[k] = in.at[k];
  }
  for (int k = 0; k < Outputs; ++k) sorted.out[k] = out.at[k];
  inside(sorted.part(0, wholeLanes(members.inside)));
  outside(sorted.part(second, wholeLanes(others)));
  unpackByRegion(block, members, second, out);
}

// The block function that maps a lane function.
template <class Function>
auto mapping(Function function) {
  return [function](const auto& block) { map(block, function); };
}

}
