#include "tour/route.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "tour/held_karp.hpp"
#include "tour/search/pass/uncross.hpp"
#include "tour/search/search.hpp"

namespace tourmatch {
namespace {

// Up to this many nodes, Held–Karp is about as quick as the search.
constexpr Index automatic_exact_limit = 14;

/// Every edge that is not fixed pays a toll that outweighs any tour, so the best has all fixed
/// ones.
std::vector<double> held_karp_costs(const search::Job& job) {
    const Index n = job.size();
    std::vector<double> costs(static_cast<std::size_t>(n) * n);
    for (Index i = 0; i < n * n; ++i) costs[i] = job.distance(i / n, i % n);
    if (job.fixed_edges.empty()) return costs;
    const double longest = *std::max_element(costs.begin(), costs.end());
    const double toll = longest > 0 ? 2 * n * longest : 1;
    for (Index i = 0; i < n * n; ++i) {
        const bool wrong_way =
            job.role(i / n) == search::Role::entry || job.role(i % n) == search::Role::exit;
        costs[i] = wrong_way ? std::numeric_limits<double>::infinity() : costs[i] + toll;
    }
    for (const auto& [a, b] : job.fixed_edges) {
        if (job.role(a) != search::Role::exit) costs[a * n + b] = 0;
        if (job.role(b) != search::Role::exit) costs[b * n + a] = 0;
    }
    return costs;
}

std::vector<Index> no_longer_than_initial(const search::Job& job, std::vector<Index> order,
                                          Context& context) {
    if (job.initial && job.length(*job.initial, context) < job.length(order, context)) {
        return *job.initial;
    }
    return order;
}

/// In a thin set, a crossing can cost less than the rounding of the length.
void uncross(const search::Job& job, std::vector<Index>& order, Context& context) {
    search::Network network{job.instance.gauge(), job.instance.sites(), {}, {}, {},
                            search::no_node};
    if (job.open) {
        network.hub = job.hub();
        network.sites.emplace_back();
    }
    search::Circuit circuit(job.size(), job.fixed_edges);
    circuit.complete(order);
    const std::vector<Index> before = circuit.mates;
    search::uncross(network, circuit, context);
    if (circuit.mates == before) return;
    order = circuit.walk();
    for (Index& entry : order) entry /= 2;
}

}  // namespace

Route exact_route(const search::Job& job, Context& context) {
    if (job.instance.size() > held_karp_limit) {
        throw std::invalid_argument("method 'exact' takes at most " +
                                    std::to_string(held_karp_limit) + " points, not " +
                                    std::to_string(job.instance.size()) + "; use 'auto'");
    }
    std::vector<Index> order = held_karp(held_karp_costs(job), job.size(), context);
    if (job.instance.gauge().metric() == Metric::euclidean && !job.strokes && job.size() > 3) {
        uncross(job, order, context);
    }
    return {std::move(order), true};
}

Route automatic_route(const search::Job& job, const SearchOptions& options, Context& context) {
    if (options.effort && !(*options.effort >= 0 && std::isfinite(*options.effort))) {
        throw std::invalid_argument("effort must be a finite number, zero or more");
    }
    Route route = job.size() <= automatic_exact_limit
                      ? exact_route(job, context)
                      : Route{search::short_tour(job, options, context), false};
    route.order = no_longer_than_initial(job, std::move(route.order), context);
    return route;
}

void cut_at_hub(std::vector<Index>& order) {
    const auto hub = std::find(order.begin(), order.end(), static_cast<Index>(order.size()) - 1);
    std::rotate(order.begin(), hub + 1, order.end());
    order.pop_back();
}

}  // namespace tourmatch
