#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "matching/exact/candidates.hpp"

namespace tourmatch {

/// Solves the matching on a sparse graph in rounds: small cells, larger cells, then the whole.
///
/// The cells of a round are solved in parallel. An edge between two cells is a *seam*; its ends
/// share out its slack, so the duals hold for the whole graph, and each round goes on from the
/// last. The cells do not depend on the number of threads, and so neither does the answer.
class CellSolver {
public:
    /// `known` is a complete matching, whose length gave `costs`.
    CellSolver(const Candidates& candidates, const Mates& known, const Costs& costs,
               Context& context);

    /// Runs the next round. After a whole one, the matching is the graph's optimum.
    void solve();

    /// Checks the duals against all pairs, and keeps the violated ones for the next round. Returns
    /// by how much, in all, the duals would have to fall: 0 if they hold.
    double price();

    [[nodiscard]] bool is_whole() const { return cells_.size() == 1; }
    [[nodiscard]] bool next_is_whole() const { return next_cell_count() == 1; }
    [[nodiscard]] Mates mates() const { return forest_.mates(limits_); }
    [[nodiscard]] const Forest& forest() const { return forest_; }
    [[nodiscard]] const std::vector<CostedEdge>& seams() const { return seams_; }

private:
    struct Part {
        Span span;
        std::vector<CostedEdge> edges;
    };

    [[nodiscard]] std::size_t next_cell_count() const;
    void admit_violated();
    void merge_cells(std::size_t count);
    void share_seams();
    void solve_cell(const Part& cell);
    void choose_left_out();

    const KdTree& tree_;
    const Costs& costs_;
    Context& context_;
    Forest forest_;
    std::vector<Part> cells_;
    std::vector<CostedEdge> seams_;
    std::vector<CostedEdge> violated_;
    std::vector<Index> repairs_;
    std::vector<Cost> limits_;
    std::vector<std::uint8_t> grown_;  // The vertices whose pairs need pricing.
    int rounds_ = 0;
};

}  // namespace tourmatch
