#pragma once

#include <vector>

#include "geometry/instance.hpp"

namespace tourmatch {

// Lengths are in the instance's units, and do not depend on the number of threads.

/// The length of the tour or path that visits the points in `order`.
double order_length(const Instance& instance, const std::vector<Index>& order, bool closed,
                    Context& context);

/// The total length of `edges`.
double edges_length(const Instance& instance, const std::vector<Edge>& edges, Context& context);

}  // namespace tourmatch
