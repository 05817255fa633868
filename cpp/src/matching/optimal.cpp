#include "matching/optimal.hpp"

#include "matching/exact/proof.hpp"

namespace tourmatch {

std::vector<Edge> optimal_pairs(const std::vector<Site>& sites, const Gauge& gauge,
                                Context& context) {
    if (sites.size() < 2) return {};
    if (sites.size() == 2) return {{0, 1}};
    Proof proof(sites, gauge, context);
    proof.run(false);
    return proof.pairs();
}

}  // namespace tourmatch
