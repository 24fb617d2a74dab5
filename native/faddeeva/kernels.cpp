// A unit of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "faddeeva/derivative.hpp"
#include "faddeeva/wofz.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(faddeeva, elementwise<wofz>("wofz"), elementwise<wofzDerivative>("wofzDerivative"),
                 elementwise<plasmaDispersion>("plasmaDispersion"))

}
