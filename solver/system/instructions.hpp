// The instructions beyond the portable ones that a function may be compiled for. They change its speed and nothing
// else.
#pragma once

#include <algorithm>
#include <cstdint>

#ifdef __x86_64__
#define WVC_BIT_COUNTS gnu::target("popcnt,bmi,bmi2,avx2")
#define WVC_VECTORS gnu::target("popcnt,bmi,bmi2,avx2,avx512f,avx512dq,avx512vl,avx512vpopcntdq")
#else
#define WVC_BIT_COUNTS
#define WVC_VECTORS
#endif

namespace wvc {

enum class Instructions : std::uint32_t { kPortable, kBitCounts, kVectors };

// The best that the processor has, up to the one that is allowed.
inline Instructions usable_instructions([[maybe_unused]] Instructions allowed) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi2") && __builtin_cpu_supports("avx2")) {
    const bool vectors = __builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vl") &&
                         __builtin_cpu_supports("avx512dq");
    return std::min(allowed, vectors ? Instructions::kVectors : Instructions::kBitCounts);
  }
#endif
  return Instructions::kPortable;
}

}  // namespace wvc
