// A unit of kernels. It is compiled once for each target.
#include "voigt/along_x.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(along_x, {"wofzAlongX", 2, 2, wofzAlongX}, {"voigtAlongX", 3, 1, voigtAlongX})

}
