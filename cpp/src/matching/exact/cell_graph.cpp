#include "matching/exact/cell_graph.hpp"

#include <numeric>

#include "runtime/ticker.hpp"

namespace tourmatch {

CellGraph::CellGraph(Span span, const std::vector<CostedEdge>& edges,
                     const std::vector<Cost>& limits, Context& context)
    : span_(span), edges_(static_cast<Index>(edges.size())), starts_(span.size() + 2) {
    Ticker ticker(context);
    for (Index v = 0; v < span.size(); ++v) starts_[v] = limits[span.begin + v] == no_limit ? 0 : 1;
    for (const CostedEdge& edge : edges) {
        ticker.tick();
        for (const Index end : edge.ends) ++starts_[end - span.begin];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    entries_ = Buffer<Entry>(starts_.back());
    for (Index v = 0; v < span.size(); ++v) {
        const Cost limit = limits[span.begin + v];
        if (limit != no_limit) entries_[--starts_[v]] = {limit, wall(), Forest::none};
    }
    for (Index i = edges_ - 1; i >= 0; --i) {
        ticker.tick();
        const Index u = edges[i].ends[0] - span.begin;
        const Index v = edges[i].ends[1] - span.begin;
        entries_[--starts_[u]] = {edges[i].cost, v, i};
        entries_[--starts_[v]] = {edges[i].cost, u, i};
    }
}

}  // namespace tourmatch
