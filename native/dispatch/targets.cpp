#include "dispatch/targets.hpp"

namespace faddeeva {

#if defined(__x86_64__)

namespace avx512 {
extern const Kernels kKernels;
}
namespace avx2 {
extern const Kernels kKernels;
}
namespace sse2 {
extern const Kernels kKernels;
}

std::vector<Target> supportedTargets() {
  std::vector<Target> targets;
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
      targets.push_back({"avx512", &avx512::kKernels});
    }
    targets.push_back({"avx2", &avx2::kKernels});
  }
  targets.push_back({"sse2", &sse2::kKernels});
  return targets;
}

#else

namespace neon {
extern const Kernels kKernels;
}

std::vector<Target> supportedTargets() { return {{"neon", &neon::kKernels}}; }

#endif

}
