#include "tour/search/search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "geometry/hilbert.hpp"
#include "tour/search/candidates.hpp"
#include "tour/search/greedy_start.hpp"
#include "tour/search/joinable.hpp"
#include "tour/search/layout.hpp"
#include "tour/search/passes.hpp"
#include "tour/search/tuning.hpp"
#include "tour/search/uncross.hpp"

namespace tourmatch::search {
namespace {

// Below this many distinct points, a tour has no room for a kick.
constexpr Index fewest_nodes = 4;

bool is_euclidean(Metric metric) {
    return metric == Metric::euclidean || metric == Metric::euc_2d || metric == Metric::ceil_2d ||
           metric == Metric::att;
}

/// A network with a first tour of it.
struct Start {
    Layout layout;
    Network network;
    Circuit circuit;
};

Start set_up(const Job& job, const std::vector<Index>& curve, Context& context) {
    Layout layout(job, curve, context);
    Circuit circuit = layout.fixed_circuit();
    std::optional<KdTree> tree = layout.take_tree();
    Network network = layout.network(*tree);
    {
        const Neighbours neighbours =
            joinable_neighbours(*tree, network.roles, tuning::neighbours, true, context);
        tree.reset();
        choose_candidates(network, neighbours, circuit, tuning::ascent_steps, context);
    }
    if (network.size() < fewest_nodes) {
        return {std::move(layout), std::move(network), std::move(circuit)};
    }
    complete_greedily(network, circuit, context);
    if (job.initial) {
        Circuit given = layout.fixed_circuit();
        given.complete(layout.to_network(*job.initial));
        if (given.free_length(network) <= circuit.free_length(network)) circuit = std::move(given);
    }
    return {std::move(layout), std::move(network), std::move(circuit)};
}

void improve(const Job& job, Start& start, const SearchOptions& options, Deadline deadline) {
    Context& context = *deadline.context;
    double length = start.layout.hidden_length() + start.circuit.free_length(start.network);
    Passes passes(start.network, start.circuit, options.seed, deadline);
    const auto run = [&](std::size_t cell_size, double work) {
        context.report(job.instance.to_caller(length));
        if (!deadline.is_due()) length -= passes.run(cell_size, work);
    };
    for (int pass = 0; pass < 3; ++pass) run(tuning::descent_cell_size, 0);
    const double endless = std::numeric_limits<double>::infinity();
    double work = options.effort.value_or(options.time_limit ? endless : 1) * tuning::default_work;
    for (; work > 0 && !deadline.is_due(); work -= tuning::pass_work) {
        run(tuning::cell_size, std::min(work, tuning::pass_work));
    }
}

}  // namespace

std::vector<Index> short_tour(const Job& job, const SearchOptions& options, Context& context) {
    const std::vector<Index> curve = hilbert_order(job.instance.points(), context);
    const Deadline deadline{&context, 2e-7 * job.size()};
    std::optional<Start> start;
    try {
        const AbortAtDeadline abort(context, deadline.reserve);
        start.emplace(set_up(job, curve, context));
    } catch (const TimeoutError&) {
        if (context.remaining() > deadline.reserve) throw;  // It came from a callback.
    }
    std::vector<Index> order;
    if (start && start->network.size() >= fewest_nodes) {
        improve(job, *start, options, deadline);
        if (!job.strokes && is_euclidean(options.metric)) {
            uncross(start->network, start->circuit, context);
        }
        order = start->layout.to_job(start->circuit);
    } else {
        order = curve;
        if (job.open) order.push_back(job.hub());
        order = job.keeping_fixed_edges(std::move(order));
    }
    return order;
}

}  // namespace tourmatch::search
