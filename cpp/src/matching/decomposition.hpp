#pragma once

#include <optional>
#include <vector>

#include "geometry/instance.hpp"

namespace tourmatch {

/// Algorithm 2 of the paper: the best matching of each group, and the serpentine for the rest.
std::vector<Edge> decomposition_matching(const Instance& instance, std::optional<double> cell_size,
                                         Context& context);

}  // namespace tourmatch
