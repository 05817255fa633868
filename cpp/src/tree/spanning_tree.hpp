#pragma once

#include <vector>

#include "geometry/instance.hpp"
#include "geometry/kd_tree.hpp"

namespace tourmatch {

/// The edges of a minimum spanning tree, between slots.
std::vector<Edge> spanning_edges(const KdTree& tree, Context& context);

/// The edges of a minimum spanning tree, each with its lower index first.
std::vector<Edge> spanning_edges(const Instance& instance, Context& context);

}  // namespace tourmatch
