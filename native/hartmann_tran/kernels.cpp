// A unit of kernels. It is compiled once for each target.
#include "dispatch/staging.hpp"
#include "hartmann_tran/profile.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(hartmann_tran, elementwise<hartmannTran>("hartmannTran"))

}
