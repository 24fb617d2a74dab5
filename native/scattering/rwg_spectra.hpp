// Tests evanescent plane waves with RWG functions, with a triangle in each lane.
//
// Let the wave's exponent be a₀, a₁ and a₂ at the corners. By the Hermite–Genocchi formula, the
// mean of λᵢ times the wave is twice the divided difference exp[a₀, a₁, a₂, aᵢ], where λᵢ is corner
// i's barycentric coordinate. The closed form of that difference cancels whenever two nodes are
// close, as they are on every edge across the wave. So it is computed as an entry of the
// exponential of a bidiagonal matrix (Opitz), by scaling and squaring, for any nodes and without a
// branch. Against Gauss quadrature, the error is below 1e-11 of the edge length for up to 40
// radians an edge.
#pragma once

#include "contract/rwg_spectra.hpp"
#include "contract/scattering_routines.hpp"
#include "math/exp.hpp"
#include "math/sincos.hpp"
#include "scattering/pairs.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// Entry [i][n] is the divided difference at the n + 1 nodes from aᵢ on, with indices modulo 3.
using DifferenceTable = Complex[3][4];

// The table of exp(scale·a), by Horner's rule.
FADDEEVA_INLINE void sumDifferences(const Complex* nodes, double scale, DifferenceTable& table) {
  for (auto& row : table)
    for (size_t n = 0; n < 4; ++n) row[n] = {n == 0 ? 1.0 : 0.0, 0.0};
  for (size_t term = kDifferenceTerms; term > 0; --term) {
    const Lanes factor = scale / static_cast<double>(term);
    for (size_t n = 4; n-- > 0;) {
      for (size_t i = 0; i < 3; ++i) {
        const Complex next = n > 0 ? table[(i + 1) % 3][n - 1] : Complex{0.0, 0.0};
        table[i][n] = factor * mulAdd(nodes[i], table[i][n], next);
        if (n == 0) table[i][n].re = table[i][n].re + 1.0;
      }
    }
  }
}

// Replaces the table of a function by that of its square, by Leibniz's rule.
FADDEEVA_INLINE void squareDifferences(DifferenceTable& table) {
  for (size_t n = 4; n-- > 0;) {
    Complex sums[3];
    for (size_t i = 0; i < 3; ++i) {
      sums[i] = {0.0, 0.0};
      for (size_t k = 0; k <= n; ++k)
        sums[i] = mulAdd(table[i][k], table[(i + k) % 3][n - k], sums[i]);
    }
    for (size_t i = 0; i < 3; ++i) table[i][n] = sums[i];
  }
}

inline bool rwgSpectra(const RwgSpectraArguments& args, size_t begin, size_t end) {
  const RwgShape shape = args.shape;
  const size_t count = shape.triangles, columns = shape.columns;
  const Planes triangles(args.triangles, kTrianglePlanes);
  if (end > args.waves.count<EvanescentWave>() || count > triangles.size ||
      !holdsMatrix(args.spectra, 4 * end, columns, columns))
    return false;

  for (size_t item = begin; item < end; ++item) {
    const EvanescentWave wave = args.waves.as<EvanescentWave>()[item];
    double* rows = args.spectra.data + 4 * item * columns;
    __builtin_memset(rows, 0, 4 * columns * sizeof(double));
    const double maxNode = 1.5 * __builtin_fabs(wave.wavenumber) * shape.maxEdge;
    size_t squarings = 0;
    double scale = 1;
    for (; scale * maxNode > 0.5 && squarings < kMaxSquarings; ++squarings) scale /= 2;

    for (size_t at = 0; at < count; at += kLanes) {
      const size_t left = count - at;
      Lanes along[3], across[3], height[3];
      for (size_t i = 0; i < 3; ++i) {
        const Vector corner = loadVectors(triangles.three(3 * i), at, left);
        along[i] = mulAdd(wave.ux, corner.x, wave.uy * corner.y);
        across[i] = mulAdd(wave.ux, corner.y, -wave.uy * corner.x);
        height[i] = corner.z;
      }
      // Measured from the lowest corner, no exponential overflows.
      const Lanes lowest = min(height[0], min(height[1], height[2]));
      Complex nodes[3];
      for (size_t i = 0; i < 3; ++i)
        nodes[i] = {wave.rate * (lowest - height[i]), wave.wavenumber * (along[i] - along[0])};
      DifferenceTable table;
      sumDifferences(nodes, scale, table);
      for (size_t i = 0; i < squarings; ++i) squareDifferences(table);
      const Lanes decay = max(min(wave.rate * lowest, kMaxDecay), -kMaxDecay);
      const Complex common = exp(DoubleDouble{-decay, 0.0}).value() *
                             cis(reduce(DoubleDouble{wave.wavenumber * along[0], 0.0}));

      for (size_t j = 0; j < 3; ++j) {
        Complex sums[2] = {{0.0, 0.0}, {0.0, 0.0}};
        for (size_t i = 0; i < 3; ++i) {
          const Complex inPlane = {shape.factor * wave.wavenumber * (height[i] - height[j]),
                                   shape.factor * wave.rate * (along[j] - along[i])};
          sums[0] = mulAdd(across[i] - across[j], table[i][3], sums[0]);
          sums[1] = mulAdd(inPlane, table[i][3], sums[1]);
        }
        double terms[4][kLanes];
        for (size_t i = 0; i < 2; ++i) storeSome(terms[2 * i], kLanes, kLanes, common * sums[i]);
        for (size_t lane = 0; lane < minSize(kLanes, left); ++lane) {
          const size_t column = StoredInteger{triangles[9 + j][at + lane]};
          if (column >= columns) return false;
          for (size_t row = 0; row < 4; ++row)
            rows[row * columns + column] += triangles[12 + j][at + lane] * terms[row][lane];
        }
      }
    }
  }
  return true;
}

}
