#pragma once

#include <cstdint>
#include <vector>

#include "runtime/context.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch::search {

/// An edge of a patch, between its local nodes.
struct PatchEdge {
    Index from;
    Index to;
    float length;
};

/// A small piece of the neighbour graph, on which candidates are ranked.
struct Patch {
    std::vector<float> spacing;  ///< For each node, the length of a typical edge there.
    std::vector<PatchEdge> edges;
};

/// The Held–Karp view of a patch.
struct Nearness {
    /// Node penalties under which the minimum spanning forest is close to a tour.
    std::vector<float> penalties;
    /// For each edge, how much longer that forest gets if it must hold the edge (Helsgaun's α).
    std::vector<float> alphas;
};

/// Runs `steps` of subgradient ascent on the patch.
Nearness measure_nearness(const Patch& patch, int steps, Context& context);

}  // namespace tourmatch::search
