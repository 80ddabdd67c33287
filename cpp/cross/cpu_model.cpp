// What __builtin_cpu_supports reads. GCC's and Clang's runtimes define it, and Zig's does not.
// Only AVX2 is looked for, so any other feature reads as absent.
#ifdef __x86_64__

#include <cpuid.h>

#include <array>

namespace sdvrp::cross {
namespace {

bool hasAvx2() {
  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
  constexpr unsigned kSavesAvx = bit_OSXSAVE | bit_AVX;
  if (__get_cpuid(1, &eax, &ebx, &ecx, &edx) == 0 || (ecx & kSavesAvx) != kSavesAvx) return false;

  // The system must also keep the wide registers when it switches threads.
  constexpr unsigned kSseAndAvxState = 0b110;
  __asm__ volatile("xgetbv" : "=a"(eax), "=d"(edx) : "c"(0));
  if ((eax & kSseAndAvxState) != kSseAndAvxState) return false;

  constexpr unsigned kExtendedFeatures = 7;
  return __get_cpuid_count(kExtendedFeatures, 0, &eax, &ebx, &ecx, &edx) != 0 &&
         (ebx & bit_AVX2) != 0;
}

constexpr unsigned kAvx2Feature = 1U << 10U;

}  // namespace

/// Vendor, type, subtype and features.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" const std::array<unsigned, 4> __cpu_model{0, 0, 0, hasAvx2() ? kAvx2Feature : 0};

}  // namespace sdvrp::cross

#endif
