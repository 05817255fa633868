#pragma once

#include <optional>
#include <vector>

#include "geometry/instance.hpp"

namespace tourmatch {

/// The paper's modified strip tour: the points in serpentine order of their cells. Linear time.
std::vector<Index> serpentine_tour(const Instance& instance, std::optional<double> cell_size,
                                   Context& context);

}  // namespace tourmatch
