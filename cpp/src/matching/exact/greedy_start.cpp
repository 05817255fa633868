#include "matching/exact/greedy_start.hpp"

#include <algorithm>

namespace tourmatch {

void start_greedily(const CellGraph& graph, Forest& forest, std::vector<std::uint8_t>& grown) {
    const Index first = graph.span().begin;
    for (Index local = 0; local < graph.wall(); ++local) {
        const Index u = first + local;
        if (!forest.is_exposed(u)) continue;
        Cost most = CellGraph::no_limit;
        Index mate = Forest::none;
        for (const auto* entry = graph.begin(local); entry != graph.end(local); ++entry) {
            const bool is_wall = entry->neighbour == graph.wall();
            const Index v = first + entry->neighbour;
            const Cost room = entry->cost - (is_wall ? 0 : forest[v].dual);
            if (room < most) mate = Forest::none;
            most = std::min(most, room);
            if (room == most && mate == Forest::none && !is_wall && forest.is_exposed(v)) mate = v;
        }
        if (most > forest[u].dual) grown[u] = 1;
        forest[u].dual = most;
        if (mate == Forest::none) continue;
        forest[u].link = {u, mate};
        forest[mate].link = {mate, u};
    }
}

}  // namespace tourmatch
