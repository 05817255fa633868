#pragma once

#include <optional>
#include <vector>

#include "geometry/instance.hpp"

namespace tourmatch {

/// Algorithm 1 of the paper: the best tour of each small group, joined along the serpentine.
///
/// Throws `std::invalid_argument` if `cell_size` makes a group too large for Held–Karp.
std::vector<Index> decomposition_tour(const Instance& instance, std::optional<double> cell_size,
                                      Context& context);

}  // namespace tourmatch
