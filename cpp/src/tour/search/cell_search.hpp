#pragma once

#include <cstdint>
#include <vector>

#include "runtime/random.hpp"
#include "tour/search/deadline.hpp"
#include "tour/search/lin_kernighan.hpp"

namespace tourmatch::search {

/// Iterated local search on the tour of one cell: kick, descend, and keep what is no worse.
class CellSearch {
public:
    CellSearch(const Cell& cell, CellTour& tour, std::uint64_t seed, Deadline deadline);

    /// Makes moves from these nodes, and from the nodes that they touch, until none gains.
    void descend_from(const std::vector<Local>& nodes);

    /// Kicks at random ones of these nodes until `work` more is done or time is up.
    void kick_around(const std::vector<Local>& nodes, std::int64_t work);

private:
    void enqueue(Local port);
    void clear_queue();
    Cost descend(Cost debt);
    bool kick(Local node, Cost& debt);
    Local walk_from(Local node);

    const Cell& cell_;
    CellTour& tour_;
    LinKernighan moves_;
    Random random_;
    Deadline deadline_;
    std::vector<Local> queue_;  // The ports whose edges a move may begin by cutting.
    std::size_t queue_front_ = 0;
    std::vector<std::uint8_t> queued_;
};

}  // namespace tourmatch::search
