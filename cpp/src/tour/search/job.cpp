#include "tour/search/job.hpp"

#include <numeric>

#include "runtime/parallel.hpp"
#include "tour/search/circuit.hpp"

namespace tourmatch::search {

double Job::fixed_length() const {
    double sum = 0;
    for (const Edge& edge : fixed_edges) sum += distance(edge[0], edge[1]);
    return sum;
}

double Job::length(const std::vector<Index>& order, Context& context) const {
    constexpr std::size_t block = 1U << 15U;
    std::vector<double> sums(order.size() / block + 1);
    parallel_blocks(context, order.size(), block, [&](std::size_t begin, std::size_t end) {
        double sum = 0;
        for (std::size_t i = begin; i < end; ++i) {
            const Index next = order[i + 1 == order.size() ? 0 : i + 1];
            if (!strokes || order[i] / 2 != next / 2) sum += distance(order[i], next);
        }
        sums[begin / block] = sum;
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

std::vector<Index> Job::keeping_fixed_edges(std::vector<Index> order) const {
    if (fixed_edges.empty()) return order;
    const Circuit paths(size(), fixed_edges);
    std::vector<bool> visited(order.size());
    std::vector<Index> tour;
    tour.reserve(order.size());
    for (const Index end : order) {
        if (visited[end] || !paths.has_open_port(end) || role(end) == Role::exit) continue;
        for (Index port = 2 * end + 1; port != Circuit::open; port = paths.mates[port ^ 1]) {
            visited[port / 2] = true;
            tour.push_back(port / 2);
        }
    }
    return tour;
}

}  // namespace tourmatch::search
