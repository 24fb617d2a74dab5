// Binds to GCC's OpenMP runtime when threads are first wanted, and not at load.
//
// Slim images have no libgomp.so.1, and its static form cannot go into a shared object. GCC turns
// `#pragma omp parallel` into one call, GOMP_parallel, so the addon defines that name for itself
// and forwards it. Any other OpenMP construct would leave an undefined symbol.
#include <dlfcn.h>

#include "dispatch/threads.hpp"

// glibc 2.34 gave these two a new version, which would be the oldest that the addon runs on.
#if defined(__GLIBC__) && defined(__x86_64__)
__asm__(".symver dlopen, dlopen@GLIBC_2.2.5\n.symver dlsym, dlsym@GLIBC_2.2.5");
#elif defined(__GLIBC__) && defined(__aarch64__)
__asm__(".symver dlopen, dlopen@GLIBC_2.17\n.symver dlsym, dlsym@GLIBC_2.17");
#endif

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

bool faddeeva::canUseThreads() { return runtime() != nullptr; }

extern "C" [[gnu::visibility("hidden")]] void GOMP_parallel(void (*body)(void*), void* data,
                                                            unsigned threads, unsigned flags) {
  runtime()(body, data, threads, flags);
}
