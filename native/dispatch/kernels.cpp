// Gathers the units of kernels, which CMake lists in FADDEEVA_SUBJECTS.
// It is compiled once for each target.
#include "dispatch/task.hpp"

#if defined(FADDEEVA_SINGLE_TARGET)
namespace faddeeva::FADDEEVA_SINGLE_TARGET {
extern const Kernels kKernelsOf_singles;
}
#endif

namespace faddeeva::FADDEEVA_TARGET {

#define FADDEEVA_SUBJECT(name) extern const Kernels kKernelsOf_##name;
FADDEEVA_SUBJECTS
#undef FADDEEVA_SUBJECT

#define FADDEEVA_SUBJECT(name) &kKernelsOf_##name,
extern constinit const Kernels* const kSubjects[] = {
#if defined(FADDEEVA_SINGLE_TARGET)
    &FADDEEVA_SINGLE_TARGET::kKernelsOf_singles,
#endif
    FADDEEVA_SUBJECTS nullptr};

}
