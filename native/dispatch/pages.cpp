#include "dispatch/pages.hpp"

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#endif

namespace faddeeva {

#if defined(__linux__)

namespace {

// MADV_POPULATE_WRITE, which older headers lack and kernels before 5.14 refuse harmlessly.
constexpr int kPopulateWrite = 23;
constexpr std::size_t kHugePage = 2 << 20;

void adviseWholePages(void* data, std::size_t bytes, int advice) {
  static const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const auto address = reinterpret_cast<std::uintptr_t>(data);
  const std::uintptr_t begin = (address + page - 1) / page * page,
                       end = (address + bytes) / page * page;
  if (begin < end) madvise(reinterpret_cast<void*>(begin), end - begin, advice);
}

}

void preferHugePages(void* data, std::size_t bytes) {
  if (bytes >= 2 * kHugePage) adviseWholePages(data, bytes, MADV_HUGEPAGE);
}

void populatePages(void* data, std::size_t bytes) { adviseWholePages(data, bytes, kPopulateWrite); }

#else

void preferHugePages(void*, std::size_t) {}
void populatePages(void*, std::size_t) {}

#endif

}
