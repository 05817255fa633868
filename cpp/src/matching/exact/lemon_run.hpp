#pragma once

#include <cstdint>
#include <vector>

#include "matching/exact/cell_graph.hpp"

namespace tourmatch {

/// Resumes Edmonds' algorithm, in LEMON, on the part of `forest` that `graph` spans.
///
/// No edge of the graph may have negative slack, and `Forest::even_out` must have run. A tree grows
/// from each exposed node until it meets another or the wall, or has nowhere to go. The run ends
/// early when only `spare` trees remain. It sets `grown[v]` if the reach of v may have grown. If
/// the context throws, the forest is as it was.
///
/// Before the others, the trees of `repairs` grow one at a time, last first. Each then rebuilds the
/// blossoms that `Forest::admit` took apart, nearly as they were, so few new pairs are violated.
/// Repairs need a graph with no wall.
void run_lemon(const CellGraph& graph, const std::vector<Index>& repairs, Index spare,
               Forest& forest, std::vector<std::uint8_t>& grown, Context& context);

}  // namespace tourmatch
