// The table of kernels. This file is compiled once for each target.
#include "dispatch/staging.hpp"
#include "faddeeva/wofz.hpp"
#include "voigt/voigt.hpp"

namespace faddeeva::FADDEEVA_TARGET {

constexpr Kernel kElementwise[] = {
    elementwise<wofz>("wofz"),
    elementwise<voigt>("voigt"),
};

// Constant data: nothing compiled for this target runs before the processor is known to have it.
extern constinit const Kernels kKernels = {kElementwise, sizeof kElementwise / sizeof(Kernel)};

}
