#pragma once

#include "geometry/instance.hpp"
#include "geometry/neighbours.hpp"
#include "tree/stops.hpp"

namespace tourmatch {

// Lengths that no tour is below, for when time ends before the first spanning tree.

/// The way to a far point and back, found in two passes. It is tight for collinear points, on which
/// the ascent is slowest.
double round_trip_bound(const Instance& instance, Context& context);

/// Half of every stop's two shortest edges. There must be two stops, and two entries in a row.
double neighbour_bound(const Stops& stops, const Neighbours& nearest, Context& context);

}  // namespace tourmatch
