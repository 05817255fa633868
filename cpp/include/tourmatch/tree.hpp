#pragma once

#include <vector>

#include "tourmatch/options.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch {

struct Tree {
    std::vector<Edge> edges;
    double length = 0;
};

/// A minimum spanning tree. Throws `TimeoutError` if the time limit comes first.
Tree spanning_tree(Points points, const Options& options = {});

/// A length that no closed tour is below: the Held–Karp 1-tree bound, as far as time allows.
double tour_lower_bound(Points points, const Options& options = {});

}  // namespace tourmatch
