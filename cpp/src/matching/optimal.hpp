#pragma once

#include <vector>

#include "geometry/gauge.hpp"
#include "runtime/context.hpp"

namespace tourmatch {

/// A shortest matching of any set of sites, as n / 2 pairs of positions in `sites`.
///
/// Of an odd count, it leaves out the site whose absence gives the shortest matching. It is cheap
/// for a handful of sites, and may be called from inside a parallel task. It checks the context
/// but never gives up by itself: to bound its time, call it under an `AbortAtDeadline`.
std::vector<Edge> optimal_pairs(const std::vector<Site>& sites, const Gauge& gauge,
                                Context& context);

}  // namespace tourmatch
