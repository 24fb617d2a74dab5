#include "dispatch/targets.hpp"

namespace faddeeva {

#if defined(__x86_64__)

namespace avx512 {
extern const Kernels* const kSubjects[];
}
namespace avx2 {
extern const Kernels* const kSubjects[];
}
namespace sse2 {
extern const Kernels* const kSubjects[];
}

std::vector<Target> supportedTargets() {
  std::vector<Target> targets;
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
      targets.push_back({"avx512", avx512::kSubjects});
    }
    targets.push_back({"avx2", avx2::kSubjects});
  }
  targets.push_back({"sse2", sse2::kSubjects});
  return targets;
}

#else

namespace neon {
extern const Kernels* const kSubjects[];
}

std::vector<Target> supportedTargets() { return {{"neon", neon::kSubjects}}; }

#endif

}
