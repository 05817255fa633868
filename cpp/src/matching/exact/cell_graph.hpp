#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "matching/exact/forest.hpp"
#include "runtime/buffer.hpp"
#include "runtime/context.hpp"

namespace tourmatch {

struct CostedEdge {
    Edge ends;
    Cost cost;
};

/// The edges within a span, as adjacency arrays over vertices numbered from 0.
///
/// One more vertex, the *wall*, stands for everything outside. A vertex whose reach has a limit
/// has an edge to the wall at that cost; the wall itself lists no edges.
class CellGraph {
public:
    static constexpr Cost no_limit = std::numeric_limits<Cost>::max() / 2;

    struct Entry {
        Cost cost;
        Index neighbour;
        Index edge;  ///< The same at both ends.
    };

    /// `edges` and `limits` are by the vertices' numbers in the whole set.
    CellGraph(Span span, const std::vector<CostedEdge>& edges, const std::vector<Cost>& limits,
              Context& context);

    [[nodiscard]] Span span() const { return span_; }
    [[nodiscard]] Index wall() const { return span_.size(); }
    /// Edges between two of the span's vertices are numbered below this.
    [[nodiscard]] Index edges() const { return edges_; }
    [[nodiscard]] const Entry* begin(Index v) const { return entries_.begin() + starts_[v]; }
    [[nodiscard]] const Entry* end(Index v) const { return entries_.begin() + starts_[v + 1]; }

private:
    Span span_;
    Index edges_;
    std::vector<std::uint32_t> starts_;
    Buffer<Entry> entries_;
};

}  // namespace tourmatch
