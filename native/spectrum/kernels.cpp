// This folder's table of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "spectrum/interpolation.hpp"
#include "spectrum/sum_lines.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(spectrum, elementwise<interpolatedWofz>("interpolatedWofz"),
                 elementwise<interpolatedVoigt>("interpolatedVoigt"),
                 routine(sumLines, "sumLines", 4))

}
