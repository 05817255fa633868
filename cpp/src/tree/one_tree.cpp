#include "tree/one_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/shortlist.hpp"
#include "runtime/buffer.hpp"
#include "runtime/parallel.hpp"
#include "runtime/ticker.hpp"
#include "tree/boruvka.hpp"
#include "tree/careful_sum.hpp"

namespace tourmatch {
namespace {

constexpr std::size_t leaves_per_task = 64;

/// Calls `task(leaf, slot)` for every slot.
template <class Task>
void for_each_slot(const KdTree& tree, Context& context, const Task& task) {
    const std::size_t leaves = tree.first_leaf();
    parallel_blocks(context, leaves, leaves_per_task, [&](std::size_t begin, std::size_t end) {
        for (std::size_t leaf = leaves + begin; leaf < leaves + end; ++leaf) {
            context.check();
            const KdTree::Node& node = tree.node(leaf);
            for (Index slot = node.begin; slot < node.end; ++slot) task(leaf, slot);
        }
    });
}

Shortlist lightest_from(const KdTree& tree, const PenalisedWeights& weights, std::size_t leaf,
                        Index slot, std::size_t count) {
    Shortlist list(count);
    const auto enter = [&](std::size_t k, double separation) {
        return weights.weight(separation, weights.of_slot(slot), weights.of_node(k)) < list.reach();
    };
    tree.search_outward(tree.sites()[slot], leaf, enter, [&](Index other) {
        if (other != slot) list.offer(other, edge_weight(tree, weights, slot, other));
    });
    return list;
}

/// Lowers the penalty of each repeated stop until a second visit to it would gain nothing.
void cap_repeated(const Stops& stops, std::vector<double>& penalties, Context& context) {
    if (*std::max_element(stops.repeats.begin(), stops.repeats.end()) == 0) return;
    const std::vector<double> uncapped = penalties;
    const PenalisedWeights weights(stops.tree, uncapped);
    for_each_slot(stops.tree, context, [&](std::size_t leaf, Index slot) {
        if (stops.repeats[slot] == 0) return;
        const Index other = lightest_from(stops.tree, weights, leaf, slot, 1)[0];
        penalties[slot] = std::min(uncapped[slot], uncapped[other] + stops.distance(slot, other));
    });
}

template <class Weights>
double proven_bound(const Stops& stops, const Weights& weights, const OneTree& one_tree,
                    Context& context) {
    Ticker ticker(context);
    CarefulSum sum;
    const auto penalties_of = [&](Index a, Index b) {
        return weights.of_slot(a) + weights.of_slot(b);
    };
    double heaviest = -Box::infinity;
    for (const auto& [a, b] : one_tree.edges) {
        ticker.tick();
        const double length = stops.distance(a, b);
        sum.add(length + penalties_of(a, b), length + std::abs(penalties_of(a, b)));
        heaviest = std::max(heaviest, length + penalties_of(a, b));
    }
    sum.add(heaviest);
    // GEO puts a point one kilometre from its twin.
    const double to_twin = stops.distance(0, 0);
    for (Index slot = 0; slot < stops.size(); ++slot) {
        ticker.tick();
        const double twice = 2 * weights.of_slot(slot);
        sum.add(-twice);
        if (stops.repeats[slot] == 0) continue;
        // A repeat follows its twin, or is a further visit, with an edge in and the penalty twice.
        // Rounded distances can make that a gain, since they break the triangle inequality.
        const Index other = *one_tree.lightest.row(slot);
        const double visit = stops.distance(slot, other) + penalties_of(slot, other) - twice;
        const double cost = stops.repeats[slot] * std::min(to_twin, visit);
        sum.add(cost, std::abs(cost) + stops.repeats[slot] * std::abs(twice));
    }
    return sum.lower_bound();
}

template <class Weights>
OneTree complete(const Stops& stops, const Weights& weights, Neighbours lightest,
                 Context& context) {
    OneTree result{std::move(lightest), {}, 0};
    result.edges = boruvka(stops.tree, weights, result.lightest, context);
    result.bound = proven_bound(stops, weights, result, context);
    return result;
}

}  // namespace

OneTree plain_one_tree(const Stops& stops, Neighbours nearest, Context& context) {
    return complete(stops, PlainWeights{}, std::move(nearest), context);
}

OneTree penalised_one_tree(const Stops& stops, std::vector<double> penalties, Context& context) {
    constexpr std::size_t width = OneTree::row_width;
    cap_repeated(stops, penalties, context);
    const PenalisedWeights weights(stops.tree, penalties);
    Neighbours lightest{width, huge_vector<Index>(width * penalties.size())};
    for_each_slot(stops.tree, context, [&](std::size_t leaf, Index slot) {
        const Shortlist list = lightest_from(stops.tree, weights, leaf, slot, width);
        for (std::size_t i = 0; i < width; ++i) lightest.slots[slot * width + i] = list[i];
    });
    return complete(stops, weights, std::move(lightest), context);
}

}  // namespace tourmatch
