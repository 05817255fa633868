#include "tour/search/pass/bridges.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "geometry/disjoint_sets.hpp"
#include "runtime/parallel.hpp"

namespace tourmatch::search {
namespace {

struct Loops {
    std::vector<Index> of_node;
    Index count = 0;
};

Loops find_loops(const Circuit& circuit) {
    Loops loops{std::vector<Index>(circuit.size(), no_node)};
    for (Index first = 0; first < circuit.size(); ++first) {
        if (loops.of_node[first] != no_node) continue;
        for (Index port = 2 * first; loops.of_node[port / 2] == no_node;
             port = circuit.mates[port ^ 1]) {
            loops.of_node[port / 2] = loops.count;
        }
        ++loops.count;
    }
    return loops;
}

/// Ports 0 and 1 are parted, as are 2 and 3; then 1 is joined to 2, and 3 to 0.
struct Bridge {
    double cost;
    std::array<Index, 4> ports;
};

/// Improves `best` with the bridges that join two nodes.
void offer_bridges(const Network& network, const Circuit& circuit, Index a, Index b, Bridge& best) {
    const auto length = [&](Index from, Index to) { return network.distance(from / 2, to / 2); };
    for (const Index inner : {2 * a, 2 * a + 1}) {
        for (const Index outer : {2 * b, 2 * b + 1}) {
            if (circuit.fixed[inner] != 0 || circuit.fixed[outer] != 0) continue;
            const std::array<Index, 4> ports{circuit.mates[inner], inner, outer,
                                             circuit.mates[outer]};
            const double cost = length(ports[1], ports[2]) + length(ports[3], ports[0]) -
                                length(ports[0], ports[1]) - length(ports[2], ports[3]);
            if (cost < best.cost) best = {cost, ports};
        }
    }
}

/// The best bridge from each short stretch of node numbers to another loop, cheapest first.
std::vector<Bridge> find_bridges(const Network& network, const Circuit& circuit, const Loops& loops,
                                 Context& context) {
    constexpr std::size_t stretch = 64;
    std::vector<Bridge> bridges(network.placed() / stretch + 1, {Box::infinity, {}});
    parallel_blocks(context, network.placed(), 256 * stretch,
                    [&](std::size_t node, std::size_t end) {
                        for (; node < end; ++node) {
                            for (const Index other : network.candidates[node]) {
                                if (other == no_node) break;
                                if (loops.of_node[other] == loops.of_node[node]) continue;
                                offer_bridges(network, circuit, static_cast<Index>(node), other,
                                              bridges[node / stretch]);
                            }
                        }
                    });
    const auto is_none = [](const Bridge& bridge) { return bridge.cost == Box::infinity; };
    bridges.erase(std::remove_if(bridges.begin(), bridges.end(), is_none), bridges.end());
    std::stable_sort(bridges.begin(), bridges.end(),
                     [](const Bridge& a, const Bridge& b) { return a.cost < b.cost; });
    return bridges;
}

}  // namespace

std::optional<double> bridge_loops(const Network& network, Circuit& circuit, Context& context) {
    const Loops loops = find_loops(circuit);
    DisjointSets merged(loops.count);
    Index left = loops.count;
    double added = 0;
    std::vector<Index>& mates = circuit.mates;
    for (const Bridge& bridge : find_bridges(network, circuit, loops, context)) {
        const auto [a, b, c, d] = bridge.ports;
        if (mates[a] != b || mates[c] != d) continue;
        if (!merged.unite(loops.of_node[b / 2], loops.of_node[c / 2])) continue;
        mates[b] = c;
        mates[c] = b;
        mates[d] = a;
        mates[a] = d;
        added += bridge.cost;
        --left;
    }
    return left == 1 ? std::optional(added) : std::nullopt;
}

}  // namespace tourmatch::search
