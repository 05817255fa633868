#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

#include "runtime/context.hpp"

namespace tourmatch {

/// Runs `task(0)` to `task(count - 1)`, handing them out in order to the context's threads.
///
/// The context is checked before each task. The first exception cancels the other threads and is
/// rethrown here. A call from inside a task runs on its thread.
void parallel_for(Context& context, std::size_t count,
                  const std::function<void(std::size_t)>& task);

/// Runs `task(begin, end)` on blocks of `block` items, which do not depend on the thread count.
template <class Task>
void parallel_blocks(Context& context, std::size_t count, std::size_t block, const Task& task) {
    parallel_for(context, (count + block - 1) / block,
                 [&](std::size_t i) { task(i * block, std::min(count, (i + 1) * block)); });
}

}  // namespace tourmatch
