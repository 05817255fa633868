#include "tour/search/passes.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "runtime/parallel.hpp"
#include "tour/search/cell_search.hpp"
#include "tour/search/partition.hpp"
#include "tour/search/tuning.hpp"

namespace tourmatch::search {

Passes::Passes(const Network& network, Circuit& circuit, std::uint64_t seed, Deadline deadline)
    : network_(network),
      circuit_(circuit),
      random_(seed),
      deadline_(deadline),
      everyone_(network.placed()),
      unsettled_(network.size(), 1),
      positions_(network.size()),
      locals_(network.size(), largest_cell) {
    std::iota(everyone_.begin(), everyone_.end(), 0);
}

std::vector<Passes::Task> Passes::plan(std::size_t cell_size) {
    whole_ = everyone_.size() <= std::max(cell_size, tuning::whole_tour_size);
    const std::size_t count = whole_ ? 2 : (everyone_.size() / cell_size + 2) / 2 * 2;
    std::vector<Task> tasks;
    for (auto& part : partition(network_, everyone_, count, random_, *deadline_.context)) {
        for (std::size_t i = 0; i < part.size(); ++i) {
            locals_[part[i]] = static_cast<Local>(whole_ ? part[i] : i);
        }
        if (!part.empty()) tasks.push_back({std::move(part), random_.next(), {}});
    }
    return tasks;
}

void Passes::search(Task& task, double work) {
    const Cell cell(network_, circuit_, whole_ ? everyone_ : task.nodes, locals_, turn_);
    CellTour tour(cell, circuit_, positions_);
    const std::vector<Local> before = tour.mates();
    std::vector<Local> nodes;
    std::vector<Local> unsettled;
    for (const Index node : task.nodes) {
        const Local local = locals_[node];
        nodes.push_back(local);
        if (unsettled_[node] == 0) continue;
        unsettled.push_back(local);
        unsettled_[node] = static_cast<std::uint8_t>(
            tour.cost(2 * local) == locked || tour.cost(2 * local + 1) == locked ||
            cell.choices(local).count < tuning::candidates);
    }
    CellSearch search(cell, tour, task.seed, deadline_);
    search.descend_from(unsettled);
    search.kick_around(nodes, static_cast<std::int64_t>(work * static_cast<double>(nodes.size())));
    task.exchanges = find_exchanges(cell, before, tour.mates());
}

double Passes::run(std::size_t cell_size, double work) {
    turn_ = !turn_;
    const std::vector<Index> walk = circuit_.walk();
    for (Index i = 0; i < circuit_.size(); ++i) positions_[walk[i] / 2] = 2 * i + (walk[i] & 1);
    std::vector<Task> tasks = plan(cell_size);
    parallel_for(*deadline_.context, tasks.size(), [&](std::size_t i) {
        if (!deadline_.is_due()) search(tasks[i], work);
    });
    std::vector<Exchange> exchanges;
    for (Task& task : tasks) {
        std::move(task.exchanges.begin(), task.exchanges.end(), std::back_inserter(exchanges));
    }
    return make_exchanges(circuit_, walk, std::move(exchanges), unsettled_);
}

}  // namespace tourmatch::search
