// A unit of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "erf/complex.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(complex_erf, elementwise<complexErf>("complexErf"))

}
