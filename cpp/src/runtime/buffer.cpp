#include "runtime/buffer.hpp"

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace tourmatch {

void advise_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
    constexpr std::size_t huge_page = std::size_t{2} << 20U;
    if (std::align(huge_page, huge_page, data, bytes) != nullptr) {
        madvise(data, bytes - bytes % huge_page, MADV_HUGEPAGE);  // A refusal costs only speed.
    }
#endif
}

}  // namespace tourmatch
