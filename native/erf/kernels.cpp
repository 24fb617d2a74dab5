// This folder's table of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "erf/complex.hpp"
#include "erf/real.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(erf, elementwise<realErf>("realErf"), elementwise<realErfc>("realErfc"),
                 elementwise<realErfcx>("realErfcx"), elementwise<realErfi>("realErfi"),
                 elementwise<realDawson>("realDawson"), elementwise<complexErf>("complexErf"),
                 elementwise<complexErfc>("complexErfc"), elementwise<complexErfcx>("complexErfcx"),
                 elementwise<complexErfi>("complexErfi"),
                 elementwise<complexDawson>("complexDawson"))

}
