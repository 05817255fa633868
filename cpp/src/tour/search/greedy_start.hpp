#pragma once

#include "runtime/context.hpp"
#include "tour/search/circuit.hpp"

namespace tourmatch::search {

/// Completes a circuit that has only its fixed edges, taking short edges first.
void complete_greedily(const Network& network, Circuit& circuit, Context& context);

}  // namespace tourmatch::search
