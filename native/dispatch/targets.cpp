#include "dispatch/targets.hpp"

#if defined(__x86_64__)
#include <cpuid.h>

#include <charconv>
#include <utility>
#endif
#if defined(__APPLE__)
#include <sys/sysctl.h>
#endif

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

namespace {

// Of XCR0: the XMM and YMM registers; the masks and both parts of the ZMM registers.
constexpr std::uint32_t kAvxRegisters = 0b110, kAvx512Registers = 0b1110'0000;

// Until this release, which is macOS 12.2, a signal could clear the mask registers.
constexpr std::pair kFirstSoundDarwin(21, 3);

bool hasAll(std::uint32_t bits, std::uint32_t wanted) { return (bits & wanted) == wanted; }

// The major and minor numbers. One that cannot be read is 0.
std::pair<int, int> versionOf(const std::string& release) {
  std::pair version(0, 0);
  const char* end = release.data() + release.size();
  const char* dot = std::from_chars(release.data(), end, version.first).ptr;
  if (dot != end && *dot == '.') std::from_chars(dot + 1, end, version.second);
  return version;
}

bool keepsAvx512Registers(const X64Machine& machine) {
  // macOS shows them in XCR0 only once the thread has used them.
  if (machine.darwinOffersAvx512) return versionOf(machine.darwinRelease) >= kFirstSoundDarwin;
  return machine.darwinRelease.empty() && hasAll(machine.savedRegisters, kAvx512Registers);
}

// Not __builtin_cpu_supports, which knows neither rule of macOS, and which some toolchains lack.
X64Machine thisMachine() {
  X64Machine machine;
  unsigned eax, ebx, ecx, edx;
  if (__get_cpuid(1, &eax, &ebx, &ecx, &edx)) machine.basicFeatures = ecx;
  if (__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx)) machine.extendedFeatures = ebx;
  if (hasAll(machine.basicFeatures, bit_OSXSAVE)) {
    __asm__ volatile("xgetbv" : "=a"(machine.savedRegisters), "=d"(edx) : "c"(0));
  }
#if defined(__APPLE__)
  const auto ask = [](const char* name, void* answer, std::size_t size) {
    return sysctlbyname(name, answer, &size, nullptr, 0) == 0;
  };
  char release[64] = {};
  int offered = 0;
  machine.darwinRelease = ask("kern.osrelease", release, sizeof release - 1) ? release : "unknown";
  machine.darwinOffersAvx512 = ask("hw.optional.avx512f", &offered, sizeof offered) && offered;
#endif
  return machine;
}

}

std::vector<Target> targetsOf(const X64Machine& machine) {
  std::vector<Target> targets;
  if (hasAll(machine.basicFeatures, bit_AVX | bit_FMA) &&
      hasAll(machine.extendedFeatures, bit_AVX2) && hasAll(machine.savedRegisters, kAvxRegisters)) {
    if (hasAll(machine.extendedFeatures, bit_AVX512F | bit_AVX512DQ) &&
        keepsAvx512Registers(machine)) {
      targets.push_back({"avx512", avx512::kSubjects});
    }
    targets.push_back({"avx2", avx2::kSubjects});
  }
  targets.push_back({"sse2", sse2::kSubjects});
  return targets;
}

std::vector<Target> supportedTargets() { return targetsOf(thisMachine()); }

#else

namespace neon {
extern const Kernels* const kSubjects[];
}

std::vector<Target> supportedTargets() { return {{"neon", neon::kSubjects}}; }

#endif

}
