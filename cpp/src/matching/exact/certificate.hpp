#pragma once

#include <vector>

#include "matching/exact/forest.hpp"
#include "tourmatch/matching.hpp"

namespace tourmatch {

/// The proof that no matching of `points` points is shorter than 0.
Certificate zero_certificate(Index points);

/// The forest's duals, with vertex v as the point `indices[v]`, less the blossoms of no width.
Certificate make_certificate(const Forest& forest, const std::vector<Index>& indices, int exponent);

}  // namespace tourmatch
