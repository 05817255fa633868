#pragma once

#include <cstdint>
#include <vector>

#include "geometry/kd_tree.hpp"
#include "matching/exact/cell_graph.hpp"

namespace tourmatch {

struct Violation {
    CostedEdge edge;
    Cost excess;  ///< Minus its slack.
};

/// Checks all pairs, and gives for each vertex the worst violation that it owns, owner first.
///
/// A pair belongs to its end that has `grown`; if both have, to the one of larger reach.
///
/// Vertices are the tree's slots. Pairs of two vertices that have not grown must be known to hold.
/// `spans` must cover the forest, whose reach must be up to date.
std::vector<Violation> find_violations(const KdTree& tree, const Costs& costs, const Forest& forest,
                                       const std::vector<Span>& spans,
                                       const std::vector<std::uint8_t>& grown, Context& context);

}  // namespace tourmatch
