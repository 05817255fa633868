#include "tour/search/cell_search.hpp"

#include <algorithm>

#include "tour/search/tuning.hpp"

namespace tourmatch::search {

CellSearch::CellSearch(const Cell& cell, CellTour& tour, std::uint64_t seed, Deadline deadline)
    : cell_(cell),
      tour_(tour),
      moves_(cell, tour),
      random_(seed),
      deadline_(deadline),
      queued_(2 * cell.size()) {}

void CellSearch::enqueue(Local port) {
    if (queued_[port] != 0) return;
    queued_[port] = 1;
    queue_.push_back(port);
}

void CellSearch::clear_queue() {
    for (; queue_front_ < queue_.size(); ++queue_front_) queued_[queue_[queue_front_]] = 0;
    queue_.clear();
    queue_front_ = 0;
}

void CellSearch::descend_from(const std::vector<Local>& nodes) {
    for (const Local node : nodes) {
        enqueue(static_cast<Local>(2 * node));
        enqueue(static_cast<Local>(2 * node + 1));
    }
    while (queue_front_ < queue_.size()) {
        if (queue_front_ % 256 == 0 && deadline_.is_due()) break;
        const Local port = queue_[queue_front_++];
        queued_[port] = 0;
        if (moves_.improve(port) == 0) continue;
        moves_.for_each_changed_port([&](Local changed) {
            enqueue(changed);
            enqueue(changed ^ 1U);
        });
    }
    clear_queue();
    tour_.keep();
}

Cost CellSearch::descend(Cost debt) {
    while (queue_front_ < queue_.size() && debt != 0) {
        const Local port = queue_[queue_front_++];
        queued_[port] = 0;
        if (!tour_.is_new(port)) continue;
        const Cost gain = moves_.improve(port);
        if (gain == 0) continue;
        debt -= gain;
        moves_.for_each_changed_port([&](Local changed) { enqueue(changed); });
    }
    clear_queue();
    return debt;
}

Local CellSearch::walk_from(Local node) {
    for (int step = 0; step < tuning::walk_steps; ++step) {
        const Choices& choices = cell_.choices(node);
        if (choices.count == 0) return static_cast<Local>(random_.below(cell_.size()));
        node = choices.nodes[random_.below(choices.count)];
    }
    return node;
}

bool CellSearch::kick(Local node, Cost& debt) {
    std::array<Local, 4> exits{};
    std::size_t count = 0;
    for (int tries = 0; tries < 12 && count < 4; ++tries) {
        auto port =
            static_cast<Local>(2 * (tries == 0 ? node : walk_from(node)) + random_.below(2));
        if (tour_.cost(port) == locked) port ^= 1U;
        if (tour_.cost(port) == locked) continue;
        if ((tour_.place(port) & 1U) == 0) port = tour_.mate(port);
        if (std::count(exits.begin(), exits.begin() + count, port) == 0) exits[count++] = port;
    }
    if (count < 4) return false;
    std::sort(exits.begin(), exits.end(),
              [&](Local a, Local b) { return tour_.place(a) < tour_.place(b); });
    std::array<Local, 4> entries{};
    std::array<Reversal, 4> reversals{};
    debt = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        entries[i] = tour_.mate(exits[i]);
        debt -= tour_.cost(exits[i]);
        reversals[i] = {static_cast<Local>(tour_.place(exits[i % 3]) + 1),
                        tour_.place(exits[std::min<std::size_t>(i + 1, 3)])};
    }
    for (std::size_t i = 0; i < 4; ++i) {
        const Local entry = entries[(i + 2) % 4];
        const Cost cost = cell_.cost(exits[i] / 2, entry / 2);
        tour_.link(exits[i], entry, cost);
        debt += cost;
        enqueue(exits[i]);
        enqueue(entry);
    }
    tour_.reverse({0}, reversals.data(), 4);
    return true;
}

void CellSearch::kick_around(const std::vector<Local>& nodes, std::int64_t work) {
    const std::int64_t began = moves_.work();
    for (std::int64_t kicks = 0; moves_.work() - began + 20 * kicks < work; ++kicks) {
        if (kicks % 8 == 0 && deadline_.is_due()) break;
        Cost debt = 0;
        if (!kick(nodes[random_.below(nodes.size())], debt)) continue;
        if (descend(debt) <= 0) {
            tour_.keep();
        } else {
            tour_.restore();
        }
    }
}

}  // namespace tourmatch::search
