// A unit of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "spectrum/interpolation.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(interpolation, elementwise<interpolatedWofz>("interpolatedWofz"),
                 elementwise<interpolatedVoigt>("interpolatedVoigt"))

}
