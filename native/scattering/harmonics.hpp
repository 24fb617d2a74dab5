// Real orthonormal spherical harmonics, numbered l² + l + m, with cosines at m ≥ 0.
//
// The sectoral harmonic is a multiple of (x + iy)^m, and the degree then rises by the three-term
// recurrence, which is stable: to degree 60 the addition theorem holds to 1e-13.
#pragma once

#include "math/vector.hpp"
#include "scattering/arrays.hpp"

namespace faddeeva::FADDEEVA_TARGET {

struct HarmonicShape {
  Whole degree, count;
};

// In row l(l + 1)/2 + m: Y(l) = a z Y(l − 1) − b Y(l − 2), or at l = m the factor a from m − 1.
struct Recurrence {
  double a, b;
};

inline bool fitsHarmonics(const Span* arrays, size_t degree, size_t count) {
  return arrays[1].count<Recurrence>() >= (degree + 1) * (degree + 2) / 2 &&
         arrays[2].size / 3 >= count;
}

// An item is an order m, with −m.
// Arrays: the shape, the recurrence, the directions, and a row of results for each harmonic.
inline bool harmonicTable(const Span* arrays, size_t begin, size_t end) {
  HarmonicShape shape;
  if (!readSettings(arrays[0], shape)) return false;
  const size_t degree = shape.degree, count = shape.count;
  if (!fitsHarmonics(arrays, degree, count) || end > degree + 1 || count == 0 ||
      arrays[3].size / count < (degree + 1) * (degree + 1))
    return false;

  const Recurrence* steps = arrays[1].as<Recurrence>();
  const Planes directions(arrays[2], 3);
  for (size_t m = begin; m < end; ++m) {
    for (size_t i = 0; i < count; i += kLanes) {
      const Vector s = loadVectors(directions, i, count - i);
      Complex newer = {steps[0].a, 0.0}, older = {0.0, 0.0};
      for (size_t k = 1; k <= m; ++k)
        newer = Lanes(steps[k * (k + 3) / 2].a) * (newer * Complex{s.x, s.y});
      for (size_t l = m;; ++l) {
        storeSome(arrays[3].data + (l * l + l - m) * count + i, count - i, newer.im);
        storeSome(arrays[3].data + (l * l + l + m) * count + i, count - i, newer.re);
        if (l == degree) break;
        const Recurrence step = steps[(l + 1) * (l + 2) / 2 + m];
        const Complex next = (step.a * s.z) * newer - Lanes(step.b) * older;
        older = newer;
        newer = next;
      }
    }
  }
  return true;
}

// An item is a direction. Arrays: the shape, the recurrence, the directions, the coefficients, the
// sums.
inline bool harmonicSeries(const Span* arrays, size_t begin, size_t end) {
  HarmonicShape shape;
  if (!readSettings(arrays[0], shape)) return false;
  const size_t degree = shape.degree;
  if (!fitsHarmonics(arrays, degree, end) || arrays[3].size < (degree + 1) * (degree + 1) ||
      arrays[4].size < end)
    return false;

  const Recurrence* steps = arrays[1].as<Recurrence>();
  const double* coefficients = arrays[3].data;
  for (size_t i = begin; i < end; i += kLanes) {
    const Vector s = loadVectors(Planes(arrays[2], 3), i, end - i);
    Complex sectoral = {1.0, 0.0};
    Lanes sum = 0.0;
    for (size_t m = 0; m <= degree; ++m) {
      sectoral = Lanes(steps[m * (m + 3) / 2].a) * sectoral;
      Lanes newer = 1.0, older = 0.0, ofCosine = 0.0, ofSine = 0.0;
      for (size_t l = m;; ++l) {
        ofCosine = mulAdd(coefficients[l * l + l + m], newer, ofCosine);
        ofSine = mulAdd(coefficients[l * l + l - m], newer, ofSine);
        if (l == degree) break;
        const Recurrence step = steps[(l + 1) * (l + 2) / 2 + m];
        const Lanes next = mulAdd(step.a * s.z, newer, -step.b * older);
        older = newer;
        newer = next;
      }
      sum = mulAdd(ofCosine, sectoral.re, mulAdd(ofSine, sectoral.im, sum));
      sectoral = sectoral * Complex{s.x, s.y};
    }
    storeSome(arrays[4].data + i, end - i, sum);
  }
  return true;
}

}
