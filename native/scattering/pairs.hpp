// Blocks of pairs of points: their differences, and the free-space Green's function of those.
//
// A block has a row for each of some points and a column for each of some others. Its differences
// are three planes, and its values eight: G, ∂x, ∂y and ∂z, each real and imaginary.
#pragma once

#include "math/exp.hpp"
#include "math/sincos.hpp"
#include "math/vector.hpp"
#include "scattering/arrays.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// What is left after this decay is nothing beside the near terms, and is still a normal number.
inline constexpr double kMostDecay = 200;

struct DifferenceShape {
  Whole firstRow, firstColumn, columns;
  double sign;  // 1 for the row's point less the column's
};

// An item is a row. Arrays: the shape, the points of the rows, those of the columns, the
// differences.
inline bool pairDifferences(const Span* arrays, size_t begin, size_t end) {
  DifferenceShape shape;
  if (!readSettings(arrays[0], shape)) return false;
  const size_t firstRow = shape.firstRow, firstColumn = shape.firstColumn, columns = shape.columns;
  const Planes ofRows(arrays[1], 3), ofColumns(arrays[2], 3), out(arrays[3], 3);
  if (firstRow + end > ofRows.size || firstColumn + columns > ofColumns.size ||
      end * columns > out.size)
    return false;
  for (size_t i = begin; i < end; ++i) {
    const Vector point = {ofRows[0][firstRow + i], ofRows[1][firstRow + i],
                          ofRows[2][firstRow + i]};
    for (size_t j = 0; j < columns; j += kLanes) {
      const Vector other = loadVectors(ofColumns, firstColumn + j, columns - j);
      storeVectors(out, i * columns + j, columns - j, shape.sign * (point - other));
    }
  }
  return true;
}

// G = exp(ikR)/(4πR) and its gradient, to a few ε (1 + |kR|). At R = 0 they are those of the
// smooth part: ik/4π and 0. An item is a pair. Arrays: k, the differences, the values.
inline bool freeSpaceGreen(const Span* arrays, size_t begin, size_t end) {
  PlainComplex k;
  const Planes differences(arrays[1], 3), out(arrays[2], 8);
  if (!readSettings(arrays[0], k) || end > differences.size || end > out.size) return false;
  constexpr double kScale = kInversePi / 4;
  for (size_t i = begin; i < end; i += kLanes) {
    const size_t left = end - i;
    const Vector d = loadVectors(differences, i, left);
    const Lanes distance = sqrt(dot(d, d));
    const Mask apart = distance > 0.0;
    const Lanes inverse = select(apart, 1.0 / distance, 0.0);
    Lanes size = kScale * inverse;
    if (k.im != 0) size = exp(DoubleDouble{-min(k.im * distance, kMostDecay), 0.0}).times(size);
    const Complex value = size * cis(reduce(DoubleDouble{k.re * distance, 0.0}));
    const Complex slope = inverse * (value * Complex{-k.im - inverse, k.re});
    storeSome(out[0] + i, out.size, left, select(apart, value, {-k.im * kScale, k.re * kScale}));
    storeSome(out[2] + i, out.size, left, d.x * slope);
    storeSome(out[4] + i, out.size, left, d.y * slope);
    storeSome(out[6] + i, out.size, left, d.z * slope);
  }
  return true;
}

}
