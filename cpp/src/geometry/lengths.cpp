#include "geometry/lengths.hpp"

#include <array>
#include <numeric>

#include "runtime/parallel.hpp"

namespace tourmatch {
namespace {

// Summing in blocks also keeps the rounding error near that of a pairwise sum.
constexpr std::size_t terms_per_sum = 1U << 14U;
// Sites are gathered ahead of the arithmetic, so that their cache misses overlap.
constexpr std::size_t batch = 64;

template <class EdgeAt>
double total_length(const Instance& instance, std::size_t count, const EdgeAt& edge_at,
                    Context& context) {
    std::vector<double> sums((count + terms_per_sum - 1) / terms_per_sum);
    parallel_blocks(context, count, terms_per_sum, [&](std::size_t begin, std::size_t end) {
        std::array<std::array<Site, 2>, batch> ends{};
        double sum = 0;
        for (std::size_t first = begin; first < end; first += batch) {
            const std::size_t size = std::min(batch, end - first);
            for (std::size_t i = 0; i < size; ++i) {
                const Edge edge = edge_at(first + i);
                ends[i] = {instance.site(edge[0]), instance.site(edge[1])};
            }
            for (std::size_t i = 0; i < size; ++i) {
                sum += instance.gauge().distance(ends[i][0], ends[i][1]);
            }
        }
        sums[begin / terms_per_sum] = sum;
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace

double order_length(const Instance& instance, const std::vector<Index>& order, bool closed,
                    Context& context) {
    if (order.size() < 2) return 0;
    const auto edge_at = [&](std::size_t i) { return Edge{order[i], order[i + 1]}; };
    const double open = total_length(instance, order.size() - 1, edge_at, context);
    return closed ? open + instance.distance(order.back(), order.front()) : open;
}

double edges_length(const Instance& instance, const std::vector<Edge>& edges, Context& context) {
    return total_length(instance, edges.size(), [&](std::size_t i) { return edges[i]; }, context);
}

}  // namespace tourmatch
