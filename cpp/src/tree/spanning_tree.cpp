#include "tree/spanning_tree.hpp"

#include "geometry/lengths.hpp"
#include "runtime/parallel.hpp"
#include "tourmatch/tree.hpp"
#include "tree/boruvka.hpp"

namespace tourmatch {
namespace {

// Longer rows cost more to fill than they save in searches.
constexpr std::size_t listed_neighbours = 6;
constexpr std::size_t block = 1U << 16U;

}  // namespace

std::vector<Edge> spanning_edges(const KdTree& tree, Context& context) {
    return boruvka(tree, PlainWeights{}, find_neighbours(tree, listed_neighbours, false, context),
                   context);
}

std::vector<Edge> spanning_edges(const Instance& instance, Context& context) {
    const KdTree tree(instance.sites(), instance.gauge(), context);
    std::vector<Edge> edges = spanning_edges(tree, context);
    parallel_blocks(context, edges.size(), block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Index a = tree.indices()[edges[i][0]];
            const Index b = tree.indices()[edges[i][1]];
            edges[i] = {std::min(a, b), std::max(a, b)};
        }
    });
    return edges;
}

Tree spanning_tree(Points points, const Options& options) {
    Context context(options);
    const Instance instance(points, options.metric, context);
    Tree tree;
    {
        const AbortAtDeadline abort(context);
        tree.edges = spanning_edges(instance, context);
    }
    tree.length = instance.to_caller(edges_length(instance, tree.edges, context));
    context.finish(tree.length);
    return tree;
}

}  // namespace tourmatch
