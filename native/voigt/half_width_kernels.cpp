// A unit of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "voigt/half_width.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(half_width, elementwise<voigtHwhm>("voigtHwhm"))

}
