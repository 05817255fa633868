#include "matching/optimal.hpp"

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <numeric>

#include "geometry/neighbours.hpp"
#include "matching/exact/costs.hpp"

namespace tourmatch {
namespace {

using Graph = lemon::SmartGraph;
using Solver = lemon::MaxWeightedPerfectMatching<Graph, Graph::EdgeMap<Cost>>;

/// Adds each site's most violated pair to `edges`. The vertex after the last site is the phantom.
void price(const Solver& solver, const KdTree& tree, const Costs& costs, std::vector<Edge>& edges,
           Context& context) {
    const Index n = tree.size();
    std::vector<std::vector<int>> holders(n + 1);
    for (int k = solver.blossomNum() - 1; k >= 0; --k) {
        if (solver.blossomValue(k) == 0) continue;
        for (Solver::BlossomIt v(solver, k); v != lemon::INVALID; ++v) {
            holders[Graph::id(Graph::Node(v))].push_back(k);
        }
    }
    const auto reach = [&](Index v) { return -solver.nodeValue(Graph::nodeFromId(v)); };
    for (Index u = 0; u < n; ++u) {
        context.check();
        Cost worst = 0;
        Index partner = -1;
        const auto offer = [&](Index v, Cost cost) {
            Cost slack = Costs::grain * cost - reach(u) - reach(v);
            const std::size_t depth = std::min(holders[u].size(), holders[v].size());
            for (std::size_t i = 0; slack < worst && i < depth; ++i) {
                if (holders[u][i] != holders[v][i]) break;
                slack += solver.blossomValue(holders[u][i]);
            }
            if (u != v && slack < worst) {
                worst = slack;
                partner = v;
            }
        };
        const Site& site = tree.sites()[u];
        tree.search(
            site, [&](std::size_t, double gap) { return costs.of(gap) < 2 * reach(u); },
            [&](Index v) { offer(v, costs.between(site, tree.sites()[v]) / Costs::grain); });
        if (n % 2 == 1) offer(n, 0);
        if (partner >= 0) edges.push_back({std::min(u, partner), std::max(u, partner)});
    }
}

std::vector<Edge> solve(const KdTree& tree, const Costs& costs, std::vector<Edge>& edges,
                        Context& context) {
    const Index n = tree.size();
    for (;;) {
        std::sort(edges.begin(), edges.end());
        edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
        Graph graph;
        for (Index v = 0; v < n + n % 2; ++v) graph.addNode();
        for (const auto& [u, v] : edges) graph.addEdge(Graph::nodeFromId(u), Graph::nodeFromId(v));
        Graph::EdgeMap<Cost> weights(graph);
        for (std::size_t i = 0; i < edges.size(); ++i) {
            const auto [u, v] = edges[i];
            const Cost cost = v == n ? 0 : costs.between(tree.sites()[u], tree.sites()[v]);
            weights[Graph::edgeFromId(static_cast<int>(i))] = -cost / Costs::grain;
        }
        Solver solver(graph, weights);
        solver.run();
        const std::size_t known = edges.size();
        price(solver, tree, costs, edges, context);
        if (edges.size() > known) continue;
        std::vector<Edge> pairs;
        for (Index u = 0; u < n; ++u) {
            const Index v = Graph::id(solver.mate(Graph::nodeFromId(u)));
            if (u < v && v < n) pairs.push_back({u, v});
        }
        return pairs;
    }
}

}  // namespace

std::vector<Edge> optimal_pairs(const std::vector<Site>& sites, const Gauge& gauge,
                                Context& context) {
    if (sites.size() < 2) return {};
    const KdTree tree(sites, gauge, context);
    const Index n = tree.size();
    const Neighbours neighbours = find_neighbours(tree, 6, true, context);
    std::vector<Edge> edges;
    std::vector<Edge> pairs;
    for (Index u = 0; u < n; ++u) {
        if (u % 2 == 0) edges.push_back({u, u + 1});
        if (u % 2 == 1) pairs.push_back({u - 1, u});
        for (std::size_t i = 0; i < neighbours.width; ++i) {
            const Index v = neighbours.row(u)[i];
            if (v != Neighbours::none) edges.push_back({std::min(u, v), std::max(u, v)});
        }
    }
    const auto length = [&] {
        return std::accumulate(pairs.begin(), pairs.end(), 0.0, [&](double sum, const Edge& pair) {
            return sum + gauge.distance(tree.sites()[pair[0]], tree.sites()[pair[1]]);
        });
    };
    for (bool resolved = length() == 0; !resolved;) {
        const Costs costs(gauge, length());
        pairs = solve(tree, costs, edges, context);
        resolved = costs.resolve(length(), pairs.size());
    }
    for (Edge& pair : pairs) pair = {tree.indices()[pair[0]], tree.indices()[pair[1]]};
    return pairs;
}

}  // namespace tourmatch
