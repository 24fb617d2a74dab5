// A sum of Voigt lines on an ascending grid, by a binary tree of intervals.
//
// An interval takes its parent's pending lines. It drops those that are cut off, evaluates those
// that are smooth on it at its Chebyshev points alone, and hands the rest to its halves, with the
// polynomial so far. A leaf evaluates the polynomial and the lines still pending at its grid
// points. A line is thus evaluated on one or two intervals of each size, and the cost is about
// lines·log(span/width) + points. Each line keeps the tolerance relative to its own value at every
// point, so a sum of one sign does too; src/spectrum/plan.ts says when a line is smooth.
//
// At full precision no line is smooth, and this is the direct sum. The tree depends on the whole
// grid and not on the range asked for, so the bits do not depend on how the work is divided.
//
// Worst error measured: under 8 ε at full precision, and under the tolerance from 1e-13 up.
#pragma once

#include <cstdlib>

#include "dispatch/task.hpp"
#include "spectrum/local_sum.hpp"
#include "spectrum/profile.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// As src/spectrum/plan.ts lays it out.
struct TreePlan {
  double middle, half;  // the root. A half of 0 makes it a leaf.
  double wing, leafPoints;
  double inverseMajor, inverseMinor;  // of the ellipse that a pole must avoid; 0 for the direct sum
  double distant;
};

class LineTree {
 public:
  LineTree(const TreePlan& plan, const Line* lines, const double* grid, double* out,
           std::size_t begin, std::size_t end)
      : plan_(plan), lines_(lines), grid_(grid), out_(out), begin_(begin), end_(end) {}
  LineTree(const LineTree&) = delete;
  ~LineTree() { std::free(pending_); }

  bool run(std::size_t lineCount, std::size_t points) {
    if (!reserve(lineCount + 1)) return false;
    for (std::size_t k = 0; k < lineCount; ++k) pending_[k] = static_cast<std::uint32_t>(k);
    return visit({plan_.middle, plan_.half, 0, points, 0}, LocalSum(), {0, lineCount});
  }

 private:
  static constexpr int kDeepest = 100;
  // Lines are added in runs of this many, and the runs with compensation.
  static constexpr std::size_t kRun = 16;

  struct Interval {
    double middle, half;
    std::size_t first, last;  // its grid points
    int depth;
  };

  // A stretch of pending_, which is a stack of such lists.
  struct List {
    std::size_t first, last;
  };

  bool reserve(std::size_t size) {
    if (size <= capacity_) return true;
    void* grown = std::realloc(pending_, 2 * size * sizeof *pending_);
    if (!grown) return false;
    pending_ = static_cast<std::uint32_t*>(grown);
    capacity_ = 2 * size;
    return true;
  }

  bool isSmooth(const Line& line, const Interval& interval) const {
    const double distance = __builtin_fabs(interval.middle - line.center), half = interval.half;
    const double along = distance > line.reach ? (distance - line.reach) * plan_.inverseMajor : 0;
    const double across = line.gamma * plan_.inverseMinor;
    return along * along + across * across > half * half ||
           half * ((distance < line.reach ? distance : line.reach) + half) < line.resolution;
  }

  // Adds the smooth lines to the sum, and lists after `from` those that must go further down.
  List sift(const Interval& interval, LocalSum& sum, List from, bool leaf) {
    const double low = grid_[interval.first], high = grid_[interval.last - 1];
    List rest = {from.last, from.last};
    for (std::size_t k = from.first; k < from.last; ++k) {
      const Line& line = lines_[pending_[k]];
      const double wing = line.gamma == 0 && line.reach < plan_.wing ? line.reach : plan_.wing;
      if (low - line.center > wing || line.center - high > wing) continue;
      const bool uncut = !(high - line.center > plan_.wing || line.center - low > plan_.wing);
      if (leaf || !uncut || !isSmooth(line, interval)) {
        pending_[rest.last++] = pending_[k];
        continue;
      }
      const double middle = interval.middle - line.center;
      for (int i = 0; i < kChebyshevCount; i += kLanes) {
        const Lanes x = mulAdd(load(kChebyshevPoints + i), interval.half, middle);
        store(sum.at + i, mulAdd(line.area, profile(x, middle, interval.half, line, plan_.distant),
                                 load(sum.at + i)));
      }
    }
    return rest;
  }

  template <bool Cut>
  Lanes sumDirectly(Lanes points, double low, double high, List list) const {
    DoubleDouble total = {0.0, 0.0};
    // Wide enough to cover the rounding of the middle.
    const double middle = 0.5 * low + 0.5 * high,
                 spread = middle - low > high - middle ? middle - low : high - middle;
    for (std::size_t first = list.first; first < list.last; first += kRun) {
      Lanes run = 0.0;
      for (std::size_t k = first; k < first + kRun && k < list.last; ++k) {
        const Line& line = lines_[pending_[k]];
        const Lanes x = points - line.center;
        const Lanes sum =
            mulAdd(line.area, profile(x, middle - line.center, spread, line, plan_.distant), run);
        run = Cut ? select(abs(x) > plan_.wing, run, sum) : sum;
      }
      const DoubleDouble sum = exactSum(total.hi, run);
      total = {sum.hi, total.lo + sum.lo};
    }
    return select(abs(total.hi) <= kLargest, total.hi + total.lo, total.hi);
  }

  void finish(const Interval& interval, const LocalSum& sum, List list) const {
    const bool interpolates = plan_.inverseMajor > 0 && interval.half > 0;
    const LocalSum coefficients = interpolates ? sum.coefficients() : sum;
    const std::size_t skipped =
        begin_ > interval.first ? (begin_ - interval.first) / kLanes * kLanes : 0;
    for (std::size_t first = interval.first + skipped; first < interval.last && first < end_;
         first += kLanes) {
      double group[kLanes];
      for (std::size_t i = 0; i < kLanes; ++i)
        group[i] = grid_[first + i < interval.last ? first + i : interval.last - 1];
      const Lanes points = load(group);
      const double low = group[0], high = group[kLanes - 1];
      Lanes value = plan_.wing < kInfinity ? sumDirectly<true>(points, low, high, list)
                                           : sumDirectly<false>(points, low, high, list);
      if (interpolates)
        value =
            value + chebyshevSeries(coefficients, (points - interval.middle) * (1 / interval.half));
      store(group, value);
      for (std::size_t i = first; i < first + kLanes && i < interval.last && i < end_; ++i) {
        if (i >= begin_) out_[i] = group[i - first];
      }
    }
  }

  std::size_t firstFrom(double position, std::size_t low, std::size_t high) const {
    while (low < high) {
      const std::size_t middle = low + (high - low) / 2;
      if (grid_[middle] < position)
        low = middle + 1;
      else
        high = middle;
    }
    return low;
  }

  bool visit(const Interval& interval, LocalSum sum, List from) {
    if (interval.first == interval.last || interval.last <= begin_ || interval.first >= end_)
      return true;
    if (!reserve(2 * from.last - from.first)) return false;
    const double quarter = interval.half / 2;
    const bool leaf = static_cast<double>(interval.last - interval.first) <= plan_.leafPoints ||
                      interval.depth == kDeepest ||
                      !(quarter > __builtin_fabs(interval.middle) * 0x1p-50);
    const List rest = sift(interval, sum, from, leaf);
    if (leaf || rest.first == rest.last) {
      finish(interval, sum, rest);
      return true;
    }
    const std::size_t border = firstFrom(interval.middle, interval.first, interval.last);
    return visit({interval.middle - quarter, quarter, interval.first, border, interval.depth + 1},
                 sum.half(0), rest) &&
           visit({interval.middle + quarter, quarter, border, interval.last, interval.depth + 1},
                 sum.half(1), rest);
  }

  const TreePlan plan_;
  const Line* lines_;
  const double* grid_;
  double* out_;
  std::size_t begin_, end_;
  std::uint32_t* pending_ = nullptr;
  std::size_t capacity_ = 0;
};

// The arrays are the plan, the lines, the grid and the result. The range is of grid points.
inline bool sumLines(const Span* arrays, std::size_t begin, std::size_t end) {
  const Span &plan = arrays[0], &lines = arrays[1], &grid = arrays[2], &out = arrays[3];
  const std::size_t lineCount = lines.count<Line>();
  if (plan.count<TreePlan>() != 1 || out.size != grid.size || end > grid.size ||
      lineCount > UINT32_MAX)
    return false;
  return LineTree(*plan.as<TreePlan>(), lines.as<Line>(), grid.data, out.data, begin, end)
      .run(lineCount, grid.size);
}

}
