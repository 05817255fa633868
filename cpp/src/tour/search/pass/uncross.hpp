#pragma once

#include "runtime/context.hpp"
#include "tour/search/circuit.hpp"

namespace tourmatch::search {

/// Exchanges free edges that cross in the plane, until none do or time is up. Edges that only
/// touch, or overlap to within rounding, are left alone.
void uncross(const Network& network, Circuit& circuit, Context& context);

}  // namespace tourmatch::search
