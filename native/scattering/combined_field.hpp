// The kernel of the acoustic combined-field equation, on a block with a row for each quadrature
// node and a column for each target. Both routines are exact but for rounding.
#pragma once

#include "math/vector.hpp"
#include "scattering/arrays.hpp"

namespace faddeeva::FADDEEVA_TARGET {

struct RingShape {
  Whole firstTarget, targets;
  double radii[3];
};

// Target less source, where the sources are one set of directions, turned about z to each target
// of a ring and carried to the surface. An item is a node. Arrays: the shape, the directions, the
// cosines and sines of the turns, the block of radial factors, the targets, the differences.
inline bool ringDifferences(const Span* arrays, size_t begin, size_t end) {
  RingShape shape;
  if (!readSettings(arrays[0], shape)) return false;
  const size_t first = shape.firstTarget, count = shape.targets;
  const Planes directions(arrays[1], 3), turns(arrays[2], 2), targets(arrays[4], 3);
  const Planes out(arrays[5], 3);
  if (end > directions.size || count > turns.size || end * count > arrays[3].size ||
      first + count > targets.size || end * count > out.size)
    return false;
  for (size_t i = begin; i < end; ++i) {
    const Complex across = {directions[0][i], directions[1][i]};
    for (size_t j = 0; j < count; j += kLanes) {
      const size_t left = count - j;
      const Complex turned = across * loadSome(turns[0] + j, turns.size, left);
      const Vector source = loadSome(arrays[3].data + i * count + j, left) *
                            Vector{shape.radii[0] * turned.re, shape.radii[1] * turned.im,
                                   shape.radii[2] * directions[2][i]};
      storeVectors(out, i * count + j, left, loadVectors(targets, first + j, left) - source);
    }
  }
  return true;
}

struct KernelShape {
  Whole firstTarget, targets;
};

// Replaces G by weight·(N·∇G − iηG). An item is a node.
// Arrays: the shape, the nodes' weights, the targets' normals N, their couplings η, the values.
inline bool combinedKernel(const Span* arrays, size_t begin, size_t end) {
  KernelShape shape;
  if (!readSettings(arrays[0], shape)) return false;
  const size_t first = shape.firstTarget, count = shape.targets;
  const Planes normals(arrays[2], 3), values(arrays[4], 8);
  if (end > arrays[1].size || first + count > normals.size || first + count > arrays[3].size ||
      end * count > values.size)
    return false;
  for (size_t i = begin; i < end; ++i) {
    for (size_t j = 0; j < count; j += kLanes) {
      const size_t left = count - j, at = i * count + j;
      const Vector normal = loadVectors(normals, first + j, left);
      const Complex value = loadSome(values[0] + at, values.size, left);
      const Complex sum =
          loadSome(arrays[3].data + first + j, left) * Complex{value.im, -value.re} +
          normal.x * loadSome(values[2] + at, values.size, left) +
          normal.y * loadSome(values[4] + at, values.size, left) +
          normal.z * loadSome(values[6] + at, values.size, left);
      storeSome(values[0] + at, values.size, left, Lanes(arrays[1].data[i]) * sum);
    }
  }
  return true;
}

}
