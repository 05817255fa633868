#pragma once

#include <optional>

#include "runtime/context.hpp"
#include "tour/search/circuit.hpp"

namespace tourmatch::search {

/// Merges the loops that a circuit has fallen into, each by the cheapest exchange of two free
/// edges. Returns the length that this adds, or nothing if no candidate leaves some loop.
std::optional<double> bridge_loops(const Network& network, Circuit& circuit, Context& context);

}  // namespace tourmatch::search
