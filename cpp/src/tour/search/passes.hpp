#pragma once

#include <cstdint>
#include <vector>

#include "runtime/random.hpp"
#include "tour/search/deadline.hpp"
#include "tour/search/exchange.hpp"

namespace tourmatch::search {

/// Improves a circuit in passes. A pass cuts the nodes into cells along new lines, searches the
/// cells apart on all threads, and makes their changes together.
class Passes {
public:
    Passes(const Network& network, Circuit& circuit, std::uint64_t seed, Deadline deadline);

    /// Runs a pass with cells of about `cell_size` nodes, and returns its gain. It descends from
    /// the nodes that may still gain, then kicks for `work` steps a node.
    double run(std::size_t cell_size, double work);

private:
    struct Task {
        std::vector<Index> nodes;  // Where it searches from.
        std::uint64_t seed = 0;
        std::vector<Exchange> exchanges;
    };

    std::vector<Task> plan(std::size_t cell_size);
    void search(Task& task, double work);

    const Network& network_;
    Circuit& circuit_;
    Random random_;
    Deadline deadline_;
    std::vector<Index> everyone_;          // All nodes but the hub.
    std::vector<std::uint8_t> unsettled_;  // Whether a descent from the node may still gain.
    std::vector<Index> positions_;         // Of each node's first port along the tour.
    std::vector<Local> locals_;            // Each node's number in its cell.
    bool whole_ = false;                   // Whether every task's cell is the whole tour.
    bool turn_ = false;
};

}  // namespace tourmatch::search
