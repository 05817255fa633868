#include "runtime/buffer.hpp"

#if defined(__linux__)
#include <sys/mman.h>
#endif

#include "runtime/parallel.hpp"

namespace tourmatch {

[[maybe_unused]] constexpr std::size_t huge_page = std::size_t{2} << 20U;

void advise_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
    if (std::align(huge_page, huge_page, data, bytes) != nullptr) {
        madvise(data, bytes - bytes % huge_page, MADV_HUGEPAGE);  // A refusal costs only speed.
    }
#endif
}

void fault_in([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes,
              [[maybe_unused]] Context& context) {
#if defined(MADV_POPULATE_WRITE)
    constexpr std::size_t task_bytes = 4 * huge_page;
    if (std::align(huge_page, task_bytes, data, bytes) == nullptr) return;
    parallel_for(context, bytes / task_bytes, [&](std::size_t i) {
        madvise(static_cast<char*>(data) + i * task_bytes, task_bytes, MADV_POPULATE_WRITE);
    });
#endif
}

}  // namespace tourmatch
