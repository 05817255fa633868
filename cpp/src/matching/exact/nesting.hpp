#pragma once

#include <cstddef>
#include <vector>

#include "matching/exact/forest.hpp"
#include "runtime/context.hpp"

namespace tourmatch {

/// Tells in constant time how wide the moats around a set of vertices are, however deep they nest.
///
/// The vertices are ranked so that each blossom is a run. The moats around a run are then the least
/// of those around its neighbouring pairs: a range minimum.
class Nesting {
public:
    /// `spans` must cover the forest's vertices, whose reach must be up to date.
    Nesting(const Forest& forest, const std::vector<Span>& spans, Context& context);

    [[nodiscard]] Index rank(Index vertex) const { return ranks_[vertex]; }

    /// The sum of the duals of the blossoms that hold both ranks. `low` must be below `high`.
    [[nodiscard]] Cost shared(Index low, Index high) const {
        const Index last = high - 1;
        const Index first_block = low / block + 1;
        const Index last_block = last / block;
        if (first_block > last_block) {
            return *std::min_element(gaps_.begin() + low, gaps_.begin() + high);
        }
        const Cost ends = std::min(to_block_end_[low], from_block_start_[last]);
        if (ends == 0 || first_block == last_block) return ends;
        const int level = levels_[last_block - first_block];
        const std::vector<Cost>& row = table_[level];
        return std::min({ends, row[first_block], row[last_block - (1 << level)]});
    }

private:
    static constexpr Index block = 16;

    void rank_span(const Forest& forest, Span span);

    std::vector<Index> ranks_;
    std::vector<Cost> gaps_;  // The moats around both rank i and rank i + 1.
    std::vector<Cost> from_block_start_;
    std::vector<Cost> to_block_end_;
    std::vector<std::vector<Cost>> table_;  // Row k holds the least gap in 2^k blocks.
    std::vector<std::uint8_t> levels_;      // The base-2 logarithm, rounded down.
};

}  // namespace tourmatch
