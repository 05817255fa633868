#pragma once

#include <vector>

#include "geometry/instance.hpp"

namespace tourmatch {

/// The cheaper set of alternate edges of the strip tour: at most half as long.
std::vector<Edge> strip_matching(const Instance& instance, Context& context);

}  // namespace tourmatch
