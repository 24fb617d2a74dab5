#include "threads/stack.hpp"

#include <cstdint>
#include <stdexcept>

#include "threads/system.hpp"

#if defined(__linux__)
#include <sys/auxv.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>
#elif defined(_WIN32)
#include <windows.h>
#endif

namespace faddeeva {

namespace {

// The lowest address of the calling thread's stack, or 0 if it is unknown or there is no limit.
std::uintptr_t findStackLimit() {
#if defined(__linux__)
  // For the main thread, musl reports only the part of the stack that is mapped so far, and glibc
  // parses a file. AT_EXECFN is used instead: Linux puts the program's name at the top of that
  // stack.
  if (syscall(SYS_gettid) == getpid()) {
    const std::uintptr_t top = getauxval(AT_EXECFN);
    rlimit limit;
    return getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < top ? top - limit.rlim_cur : 0;
  }
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  void* lowest = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(lowest);
#elif defined(__APPLE__)
  return reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
         pthread_get_stacksize_np(pthread_self());
#else
  MEMORY_BASIC_INFORMATION stack = {};
  if (VirtualQuery(&stack, &stack, sizeof stack) == 0) return 0;
  return reinterpret_cast<std::uintptr_t>(stack.AllocationBase);
#endif
}

}

bool hasStackForKernels() {
  static thread_local const std::uintptr_t limit = findStackLimit();
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - limit >= kKernelStackBytes;
}

void runOnLargeStack(void (*work)(const void*), const void* context) {
  struct Call {
    void (*work)(const void*);
    const void* context;
  } call = {work, context};
  const auto run = [](void* erased) -> void* {
    const Call& pending = *static_cast<Call*>(erased);
    pending.work(pending.context);
    return nullptr;
  };
  pthread_t thread;
  if (!startThread(run, &call, kThreadStackBytes, thread)) {
    throw std::runtime_error(
        "This thread has under 512 KiB of stack left, and the system refused another thread. "
        "Raise `ulimit -s`, or the Worker's resourceLimits.stackSizeMb.");
  }
  pthread_join(thread, nullptr);
}

}
