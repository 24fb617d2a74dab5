// For each mask of a register, the indices that pack its lanes and those that unpack them.
#pragma once

#include <cstdint>

namespace faddeeva {

// A lane is moved in this many parts. An index is −1 where the mask has no lane for it.
template <int Width, int Parts>
struct Shuffles {
  std::int8_t pack[1 << Width][Width * Parts] = {};
  std::int8_t unpack[1 << Width][Width * Parts] = {};

  constexpr Shuffles() {
    for (int bits = 0; bits < 1 << Width; ++bits) {
      for (std::int8_t part = 0, packed = 0; part < Width * Parts; ++part) {
        unpack[bits][part] = -1;
        if ((bits >> (part / Parts) & 1) == 0) continue;
        pack[bits][packed] = part;
        unpack[bits][part] = packed++;
      }
    }
  }
};

}
