// The plan of a sum of lines, as src/kernels/sum-lines.ts lays it out and describes it.
#pragma once

namespace faddeeva {

struct TreePlan {
  double middle, half;
  double wing, leafPoints;
  double inverseMajor, inverseMinor;
  double distant, tier;
  double order, clearance;
};

struct Line {
  double center, area, sigma, gamma;
  double reach, resolution;
};

struct Cluster {
  double low, high;
  double gamma, leastGamma;
  double reach, radius;
};

inline constexpr int kClusterLines = 24;
inline constexpr int kClusterLevels = 4;
inline constexpr int kMostMoments = 48;

}
