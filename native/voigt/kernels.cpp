// A unit of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "voigt/gradient.hpp"
#include "voigt/voigt.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(voigt, elementwise<voigt>("voigt"), elementwise<voigtGradient>("voigtGradient"))

}
