#pragma once

// Vector instructions are chosen at run time. A kernel is a plain loop marked TOURMATCH_INLINE,
// called from one ordinary function and from one marked TOURMATCH_AVX2; `has_avx2` picks.

#if defined(__GNUC__) && defined(__x86_64__)
#define TOURMATCH_AVX2 __attribute__((target("avx2")))
#else
#define TOURMATCH_AVX2
#endif

#if defined(__GNUC__)
#define TOURMATCH_INLINE inline __attribute__((always_inline))
#else
#define TOURMATCH_INLINE inline
#endif

namespace tourmatch {

inline bool has_avx2() {
#if defined(__GNUC__) && defined(__x86_64__)
    return static_cast<bool>(__builtin_cpu_supports("avx2"));
#else
    return false;
#endif
}

/// The position of the lowest bit that is set; there must be one.
TOURMATCH_INLINE unsigned lowest_bit(unsigned bits) {
#if defined(__GNUC__)
    return static_cast<unsigned>(__builtin_ctz(bits));
#else
    unsigned position = 0;
    while (((bits >> position) & 1U) == 0) ++position;
    return position;
#endif
}

}  // namespace tourmatch
