// A unit of kernels. It is compiled once for each target.
#if defined(__wasm__)
// A page that uses erf stays small. Only single precision would gain from a lower tier.
#define FADDEEVA_FULL_PRECISION_ONLY
#endif

#include "dispatch/staging.hpp"
#include "erf/complex.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(complex_erf, elementwise<complexErf>("complexErf"))

}
