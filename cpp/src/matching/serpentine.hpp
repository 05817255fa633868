#pragma once

#include <optional>
#include <vector>

#include "geometry/instance.hpp"

namespace tourmatch {

/// Pairs the points within each cell, and those left over along the serpentine. Linear time.
std::vector<Edge> serpentine_matching(const Instance& instance, std::optional<double> cell_size,
                                      Context& context);

}  // namespace tourmatch
