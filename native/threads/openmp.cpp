#include "threads/openmp.hpp"

#if defined(_OPENMP) && defined(__linux__)

// Slim images have no libgomp.so.1, and its static form cannot go into a shared object. GCC turns
// `#pragma omp parallel` into one call, GOMP_parallel, so the addon defines that name for itself
// and forwards it. Any other OpenMP construct would leave an undefined symbol.
#include <dlfcn.h>

#include "threads/system.hpp"

namespace {

using Parallel = void (*)(void (*body)(void*), void* data, unsigned threads, unsigned flags);

Parallel runtime() {
  static const Parallel parallel = [] {
    void* library = dlopen("libgomp.so.1", RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    return library ? reinterpret_cast<Parallel>(dlsym(library, "GOMP_parallel")) : nullptr;
  }();
  return parallel;
}

}

extern "C" [[gnu::visibility("hidden")]] void GOMP_parallel(void (*body)(void*), void* data,
                                                            unsigned threads, unsigned flags) {
  runtime()(body, data, threads, flags);
}

bool faddeeva::hasOpenMp() { return runtime() != nullptr; }

#elif defined(_OPENMP)

bool faddeeva::hasOpenMp() { return true; }

#else

bool faddeeva::hasOpenMp() { return false; }

#endif

void faddeeva::runOnOpenMpTeam([[maybe_unused]] int size, void (*member)()) {
#if defined(_OPENMP)
#pragma omp parallel num_threads(size)
#endif
  member();
}
