#include "tour/christofides.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "matching/optimal.hpp"
#include "runtime/ticker.hpp"
#include "tour/best_shortcuts.hpp"
#include "tour/euler.hpp"
#include "tree/spanning_tree.hpp"

namespace tourmatch {
namespace {

std::vector<Index> odd_points(Index n, const std::vector<Edge>& edges, Context& context) {
    Ticker ticker(context);
    std::vector<std::uint8_t> is_odd(n);
    for (const Edge& edge : edges) {
        ticker.tick();
        for (const Index point : edge) is_odd[point] ^= 1U;
    }
    std::vector<Index> points;
    for (Index point = 0; point < n; ++point) {
        if (is_odd[point] != 0) points.push_back(point);
    }
    return points;
}

void add_matching(const Instance& instance, const std::vector<Index>& points,
                  std::vector<Edge>& edges, Context& context) {
    std::vector<Site> sites;
    sites.reserve(points.size());
    for (const Index point : points) sites.push_back(instance.site(point));
    for (const auto& [a, b] : optimal_pairs(sites, instance.gauge(), context)) {
        edges.push_back({points[std::min(a, b)], points[std::max(a, b)]});
    }
}

/// Sorts edges by their indices, so that the circuit depends on the graph alone.
void sort_edges(Index n, std::vector<Edge>& edges, Context& context) {
    Ticker ticker(context);
    std::vector<Edge> sorted(edges.size());
    for (const std::size_t end : {1U, 0U}) {
        std::vector<Index> next(n + 1);
        for (const Edge& edge : edges) ++next[edge[end] + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        for (const Edge& edge : edges) {
            ticker.tick();
            sorted[next[edge[end]]++] = edge;
        }
        edges.swap(sorted);
    }
}

}  // namespace

std::vector<Index> christofides_tour(const Instance& instance, Context& context) {
    const Index n = instance.size();
    std::vector<Edge> edges = spanning_edges(instance, context);
    add_matching(instance, odd_points(n, edges, context), edges, context);
    sort_edges(n, edges, context);
    return best_shortcuts(instance, euler_circuit(n, edges, context), context);
}

}  // namespace tourmatch
