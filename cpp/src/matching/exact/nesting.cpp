#include "matching/exact/nesting.hpp"

#include <algorithm>

#include "runtime/buffer.hpp"
#include "runtime/parallel.hpp"

namespace tourmatch {

Nesting::Nesting(const Forest& forest, const std::vector<Span>& spans, Context& context)
    : ranks_(huge_vector<Index>(forest.vertices())) {
    constexpr std::size_t blocks_per_task = 4096;
    const std::size_t blocks = forest.vertices() / block + 1;
    gaps_ = huge_vector<Cost>(blocks * block);
    from_block_start_ = huge_vector<Cost>(gaps_.size());
    to_block_end_ = huge_vector<Cost>(gaps_.size());
    parallel_for(context, spans.size(), [&](std::size_t i) { rank_span(forest, spans[i]); });

    table_.emplace_back(blocks);
    parallel_blocks(context, blocks, blocks_per_task, [&](std::size_t begin, std::size_t end) {
        for (std::size_t b = begin; b < end; ++b) {
            const std::size_t first = b * block;
            const std::size_t last = first + block - 1;
            Cost forward = gaps_[first];
            Cost backward = gaps_[last];
            for (std::size_t i = 0; i < block; ++i) {
                from_block_start_[first + i] = forward = std::min(forward, gaps_[first + i]);
                to_block_end_[last - i] = backward = std::min(backward, gaps_[last - i]);
            }
            table_[0][b] = forward;
        }
    });
    for (std::size_t half = 1; 2 * half <= blocks; half *= 2) {
        context.check();
        const std::vector<Cost>& below = table_.back();
        std::vector<Cost> row(below.size() - half);
        for (std::size_t b = 0; b < row.size(); ++b) row[b] = std::min(below[b], below[b + half]);
        table_.push_back(std::move(row));
    }
    levels_.resize(blocks + 1);
    for (std::size_t i = 2; i <= blocks; ++i) {
        levels_[i] = static_cast<std::uint8_t>(levels_[i / 2] + 1);
    }
}

void Nesting::rank_span(const Forest& forest, Span span) {
    const Span pool = forest.pool(span);
    // First each blossom's size, then the next free rank in its run.
    std::vector<Index> runs(pool.size());
    const auto size_of = [&](Index node) {
        return node < pool.begin ? 1 : runs[node - pool.begin];
    };
    for (const Span part : {span, pool}) {
        for (Index node = part.end - 1; node >= part.begin; --node) {
            const Index parent = forest[node].parent;
            if (parent != Forest::none) runs[parent - pool.begin] += size_of(node);
        }
    }
    constexpr Cost unset = -1;
    std::fill(gaps_.begin() + span.begin, gaps_.begin() + span.end - 1, unset);
    Index outside = span.begin;
    for (const Span part : {pool, span}) {
        for (Index node = part.begin; node < part.end; ++node) {
            const Index parent = forest[node].parent;
            Index& free = parent == Forest::none ? outside : runs[parent - pool.begin];
            const Index start = free;
            free += size_of(node);
            (node < pool.begin ? ranks_[node] : runs[node - pool.begin]) = start;
            // The first node to start at a rank is the outermost, and its parent holds both sides.
            if (start > span.begin && forest.in_use(node) && gaps_[start - 1] == unset) {
                gaps_[start - 1] = parent == Forest::none ? 0 : forest.reach(parent);
            }
        }
    }
}

}  // namespace tourmatch
