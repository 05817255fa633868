#pragma once

#include <cstdint>
#include <vector>

#include "matching/exact/cell_graph.hpp"

namespace tourmatch {

/// Raises each single vertex's dual until an edge has no slack, and pairs it if the other end is
/// single too. That leaves LEMON a sixth of the vertices. The span must have no blossoms yet.
void start_greedily(const CellGraph& graph, Forest& forest, std::vector<std::uint8_t>& grown);

}  // namespace tourmatch
