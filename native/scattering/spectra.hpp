// The plane-wave spectrum of point sources, Σ strength·exp(−i wave·point − decay·z). A term is good
// to a few ε (1 + |wave·point|).
#pragma once

#include "math/exp.hpp"
#include "math/sincos.hpp"
#include "scattering/pairs.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline constexpr size_t kMostStrengths = 8;

// An item is a wave. Arrays: the waves with their decays, the points, a real and an imaginary row
// for each strength, and for each wave the complex sum of each strength.
inline bool sourceSpectra(const Span* arrays, size_t begin, size_t end) {
  const Planes waves(arrays[0], 4), points(arrays[1], 3);
  const size_t count = points.size, rows = count > 0 ? arrays[2].size / (2 * count) : 0;
  if (end > waves.size || rows > kMostStrengths || 2 * rows * end > arrays[3].size) return false;
  for (size_t item = begin; item < end; ++item) {
    const Vector wave = {-waves[0][item], -waves[1][item], -waves[2][item]};
    const double decay = waves[3][item];
    Complex sums[kMostStrengths];
    for (size_t row = 0; row < rows; ++row) sums[row] = {0.0, 0.0};
    for (size_t i = 0; i < count; i += kLanes) {
      const Vector point = loadVectors(points, i, count - i);
      Complex phase = cis(reduce(DoubleDouble{dot(wave, point), 0.0}));
      if (decay != 0)
        phase = exp(DoubleDouble{-max(min(decay * point.z, kMostDecay), 0.0), 0.0}).value() * phase;
      for (size_t row = 0; row < rows; ++row) {
        const Complex strength = loadSome(arrays[2].data + 2 * row * count + i, count, count - i);
        sums[row] = mulAdd(phase, strength, sums[row]);
      }
    }
    for (size_t row = 0; row < rows; ++row) {
      arrays[3].data[2 * (item * rows + row)] = sumOfLanes(sums[row].re);
      arrays[3].data[2 * (item * rows + row) + 1] = sumOfLanes(sums[row].im);
    }
  }
  return true;
}

}
