#pragma once

#include <vector>

#include "geometry/instance.hpp"

namespace tourmatch {

/// The tour left of a closed walk through all points by skipping, again and again, the spare visit
/// whose shortcut saves most. Ties go to the latest visit.
std::vector<Index> best_shortcuts(const Instance& instance, const std::vector<Index>& walk,
                                  Context& context);

}  // namespace tourmatch
