// The inverses and the logarithms of the error functions, and the normal distribution, in Arb.
#pragma once

#include <arb_hypgeom.h>

#include "ball.hpp"

template <auto Function>
Ball ofRealPart(const Ball& x) {
  Ball result;
  Function(acb_realref(result.get()), x.real(), precision);
  return result;
}

inline Ball logErfc(const Ball& x) { return ofRealPart<arb_log>(erfc(x)); }
inline Ball logErfcx(const Ball& x) { return logErfc(x) + x * x; }
inline Ball normalCdf(const Ball& x) { return erfc(-x / sqrt(Ball(2))) / 2; }
inline Ball normalLogCdf(const Ball& x) { return ofRealPart<arb_log>(normalCdf(x)); }
inline Ball normalQuantile(const Ball& p) {
  return -sqrt(Ball(2)) * ofRealPart<arb_hypgeom_erfcinv>(2 * p);
}
