// The regular part from a table, with the origin's free-space term added back.
//
// The table divides the cell into boxes along u, v and the distance from the array. Each holds a
// polynomial of bounded total degree, and bounds on its errors. Where those are too large beside
// the result, as near a zero of G, or outside the table, the value is NaN: the caller then sums.
//
// Worst error measured on a square lattice, at a tolerance of 1e-5: 2e-6.
#pragma once

#include "green/periodic.hpp"
#include "simd/lookup.hpp"

namespace faddeeva::FADDEEVA_TARGET {

struct TableShape {
  double boxesU, boxesV, boxesUp, boxHeight;
  double degree, degreeV;  // the second is 0 with one period
  double radial;           // the distance is from the x axis, and not from the plane z = 0
  double packed;           // a coefficient is one double: the high halves of its two parts
};

inline constexpr int kMostTableDegree = 20;

// A box begins with this. Then comes a run of coefficients in u for each pair of powers of the
// other two, all from the top down, and padding to a multiple of four.
struct BoxHeader {
  Lanes leastValue, leastSlope;  // the squares of the least |G| and |∇G| that keep the tolerance
  Complex constant;
};

inline constexpr std::size_t kBoxHeader = sizeof(BoxHeader) / sizeof(Lanes);

inline std::size_t boxSize(int degree, int degreeV, bool packed) {
  std::size_t count = 0;
  for (int k = 0; k <= degree; ++k) {
    for (int j = 0; j <= degreeV && j + k <= degree; ++j) count += degree - k - j + 1;
  }
  return kBoxHeader + ((packed ? count : 2 * count) + 3) / 4 * 4;
}

// Each lane's coefficients, one after another.
class Coefficients {
 public:
  Coefficients(const double* first, const Offsets& offsets, bool packed)
      : next_(first), offsets_(offsets), packed_(packed) {}

  FADDEEVA_INLINE Complex next() {
    if (used_ == 4) {
      const FourColumns c = lookUpFour(next_, offsets_);
      store(columns_[0], c.c0);
      store(columns_[1], c.c1);
      store(columns_[2], c.c2);
      store(columns_[3], c.c3);
      next_ += 4;
      used_ = 0;
    }
    const Lanes first = load(columns_[used_++]);
    return {first, packed_ ? fromWords(toWords(first) << 32) : load(columns_[used_++])};
  }

 private:
  const double* next_;
  const Offsets& offsets_;
  bool packed_;
  int used_ = 4;
  alignas(64) double columns_[4][kLanes];
};

struct BoxCoordinate {
  Lanes index, local;  // the second runs from −1 to 1

  FADDEEVA_INLINE BoxCoordinate(Lanes position, double boxes)
      : index(min(max(nearestInteger(position - 0.5), 0.0), boxes - 1)),
        local(mulAdd(position - index, 2.0, -1.0)) {}
};

inline Field tabulated(const Frame& frame, Reader plan, Point& p) {
  const TableShape shape = plan.take<TableShape>();
  const List<double> table = plan.takeList<double>();
  if (!(shape.degree >= 0 && shape.degree <= kMostTableDegree && shape.degreeV >= 0 &&
        shape.degreeV <= shape.degree))
    return {};
  const int degree = static_cast<int>(shape.degree), degreeV = static_cast<int>(shape.degreeV);
  const std::size_t size = boxSize(degree, degreeV, shape.packed != 0);
  if (table.count < size) return {};

  const Lanes height = shape.radial != 0 ? sqrt(norm(p.y.hi, p.z)) : abs(p.z);
  const BoxCoordinate u((p.u.hi + p.u.lo + 0.5) * shape.boxesU, shape.boxesU),
      v((p.v.hi + p.v.lo + 0.5) * shape.boxesV, shape.boxesV);
  const BoxCoordinate up(height * (1 / shape.boxHeight), shape.boxesUp);
  const Lanes first = mulAdd(mulAdd(up.index, shape.boxesV, v.index), shape.boxesU, u.index) *
                      static_cast<double>(size);
  const Offsets offsets(
      toWords(min(max(first, 0.0), static_cast<double>(table.count - size)) + 0x1p52) &
      0xffffffffff);

  // The table outgrows the cache, and the sums below would wait for one line of a box at a time.
  for (const std::uint64_t offset : offsets.at) {
    for (std::size_t line = 0; line < size; line += 8)
      __builtin_prefetch(table.rows + offset + line, 0, 2);
  }

  const Complex zero = {0.0, 0.0};
  const FourColumns columns = lookUpFour(table.rows, offsets);
  const BoxHeader header = {columns.c0, columns.c1, {columns.c2, columns.c3}};
  Coefficients coefficients(table.rows + kBoxHeader, offsets, shape.packed != 0);
  WithSlope sum = {zero, zero};
  Complex byU = zero, byV = zero;
  for (int k = degree; k >= 0; --k) {
    WithSlope sheet = {zero, zero};
    Complex sheetByU = zero;
    for (int j = degreeV < degree - k ? degreeV : degree - k; j >= 0; --j) {
      WithSlope run = {coefficients.next(), zero};
      for (int i = degree - k - j; i > 0; --i) run.step(u.local, coefficients.next());
      sheet.step(v.local, run.value);
      sheetByU = mulAdd(v.local, sheetByU, run.slope);
    }
    sum.step(up.local, sheet.value);
    byU = mulAdd(up.local, byU, sheetByU);
    byV = mulAdd(up.local, byV, sheet.slope);
  }

  byU = Lanes(2 * shape.boxesU) * byU;
  byV = Lanes(2 * shape.boxesV) * byV;
  const Complex outward = select(height > 0.0, (2 / shape.boxHeight) / height, 0.0) * sum.slope;
  Field field = {sum.value + header.constant,
                 Lanes(frame.b1.x.hi) * byU + Lanes(frame.b2.x.hi) * byV,
                 shape.radial != 0 ? p.y.hi * outward
                                   : Lanes(frame.b1.y.hi) * byU + Lanes(frame.b2.y.hi) * byV,
                 p.z * outward};
  if (!all(p.omit)) addFreeSpace(field, frame, {1.0, 0.0}, p.x, p.y, p.z, p.omit);

  const Lanes value = norm(field.value.re, field.value.im);
  Mask holds = (value >= header.leastValue) & (up.local <= 1.0 + 0x1p-40);
  if (p.gradient) {
    const Lanes slope = norm(field.dx.re, field.dx.im) + norm(field.dy.re, field.dy.im) +
                        norm(field.dz.re, field.dz.im);
    holds = holds & (max(slope, value * norm(frame.rate.value.re, frame.rate.value.im)) >=
                     header.leastSlope);
  }
  field.value.re = select(holds, field.value.re, kNaN);
  return field;
}

}
