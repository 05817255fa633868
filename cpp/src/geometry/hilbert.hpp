#pragma once

#include <vector>

#include "runtime/context.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch {

/// The points' indices along a Hilbert curve, in about linear time.
///
/// Points that the curve's grid cannot tell apart are ordered by a curve of their own, so clusters
/// are followed at any scale. Repeats come together, in input order.
std::vector<Index> hilbert_order(Points points, Context& context);

}  // namespace tourmatch
