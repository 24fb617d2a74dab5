// w(x + iy) at one y, and the Voigt profile of one pair of widths, from a table of cubics in |x|
// that src/faddeeva/interpolation.ts makes for the call. Points past it take the general kernel.
#pragma once

#include "dispatch/task.hpp"
#include "faddeeva/wofz.hpp"
#include "math/piecewise.hpp"
#include "voigt/voigt.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// The parameters are the rows to a unit of x, the tier of the general kernel, and from the eighth
// number on the rows: a cubic for each part, in the distance from the row's middle.
template <int Parts>
struct CubicTable {
  static constexpr std::size_t kHeader = 8, kRowSize = 4 * Parts;
  double density = 0, rows = 0;
  Tier tier = kFullPrecision;
  const double* cubics = nullptr;

  explicit CubicTable(Parameters parameters) {
    if (parameters.size < kHeader + kRowSize) return;
    density = __builtin_fabs(parameters.data[0]);
    rows = static_cast<double>((parameters.size - kHeader) / kRowSize);
    if (const double wanted = parameters.data[1]; wanted >= 0 && wanted <= kLastTier)
      tier = static_cast<Tier>(wanted);
    cubics = parameters.data + kHeader;
  }

  FADDEEVA_INLINE Mask covers(Lanes x) const { return abs(x) * density < rows - 0.5; }

  FADDEEVA_INLINE Piece locate(Lanes x) const {
    const Lanes position = min(abs(x) * density, rows - 0.5) - 0.5,
                shifted = max(position, 0.0) + kRoundingShift;
    return {toWords(shifted) & 0xffffffff, position - (shifted - kRoundingShift)};
  }

  FADDEEVA_INLINE Lanes part(int k, const Offsets& offsets, const Piece& piece) const {
    const FourColumns row = lookUpFour(cubics + 4 * k, offsets);
    return cubic(row, piece.distance, row.c3);
  }
};

template <class Table, int Inputs, int Outputs, class Interpolate, class General>
void interpolateOr(const Table& table, const Block<Inputs, Outputs>& block, Interpolate interpolate,
                   General general) {
  const auto covered = [table](Lanes x, auto...) { return table.covers(x); };
  split(mapWhile(block, covered, interpolate), covered, mapping(interpolate),
        [&](const auto& rest) { general(rest, table.tier); });
}

// The parts are Re w and Im w/x.
inline void interpolatedWofz(const ComplexBlock& block, Parameters parameters) {
  const CubicTable<2> table(parameters);
  const auto interpolate = [table](Lanes x, Lanes) {
    const Piece piece = table.locate(x);
    const Offsets offsets(piece.index << 3);
    return Complex{table.part(0, offsets, piece), x * table.part(1, offsets, piece)};
  };
  interpolateOr(table, block, interpolate, wofz);
}

inline void interpolatedVoigt(const Block<3, 1>& block, Parameters parameters) {
  const CubicTable<1> table(parameters);
  const auto interpolate = [table](Lanes x, Lanes, Lanes) {
    const Piece piece = table.locate(x);
    return table.part(0, Offsets(piece.index << 2), piece);
  };
  interpolateOr(table, block, interpolate, voigt);
}

}
