#pragma once

#include <vector>

#include "geometry/instance.hpp"
#include "geometry/kd_tree.hpp"

namespace tourmatch {

/// The points of an instance with repeats merged. A tour of the points is a closed walk that comes
/// to each slot of `tree` once, and up to `repeats[slot]` times more.
struct Stops {
    KdTree tree;
    std::vector<Index> repeats;

    [[nodiscard]] Index size() const { return tree.size(); }

    [[nodiscard]] double distance(Index a, Index b) const {
        return tree.gauge().distance(tree.sites()[a], tree.sites()[b]);
    }
};

Stops find_stops(const Instance& instance, Context& context);

}  // namespace tourmatch
