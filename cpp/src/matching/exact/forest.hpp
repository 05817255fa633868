#pragma once

#include <vector>

#include "matching/exact/costs.hpp"
#include "runtime/buffer.hpp"
#include "runtime/context.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch {

/// The vertices [begin, end), which no pair or blossom leaves.
struct Span {
    Index begin = 0;
    Index end = 0;

    [[nodiscard]] Index size() const { return end - begin; }
    [[nodiscard]] bool holds(Index v) const { return begin <= v && v < end; }
};

/// A partial matching with its duals: the state of Edmonds' algorithm between two runs.
///
/// Its nodes are the vertices, then the blossoms. Each has a dual, the width of a moat around it;
/// only a vertex's may be negative. An edge's *slack* is its cost less the moats that it crosses,
/// and every link has none. A blossom is numbered before those inside it, from a pool that belongs
/// to its span, so threads can work on different spans at once.
class Forest {
public:
    static constexpr Index none = -1;
    static constexpr Edge no_link{none, none};

    struct Node {
        Cost dual;
        /// From a vertex of this node: to its mate if it is outermost, else to the child before it
        /// in its parent's odd cycle. The matching inside a blossom follows from the outer link.
        Edge link;
        Index parent;
        Index next;  ///< The child after this one; `none` for the last.
    };

    static constexpr Node lone{0, no_link, none, none};

    Forest(Index vertices, Context& context);

    [[nodiscard]] Index vertices() const { return vertices_; }
    [[nodiscard]] Index size() const { return static_cast<Index>(nodes_.size()); }
    Node& operator[](Index node) { return nodes_[node]; }
    const Node& operator[](Index node) const { return nodes_[node]; }

    /// The numbers that the blossoms of `span` may take.
    [[nodiscard]] Span pool(Span span) const {
        return {vertices_ + (span.begin + 1) / 2, vertices_ + (span.end + 1) / 2};
    }
    [[nodiscard]] Index first_child(Index blossom) const { return first_[blossom - vertices_]; }
    void set_first_child(Index blossom, Index child) { first_[blossom - vertices_] = child; }
    [[nodiscard]] bool in_use(Index node) const {
        return node < vertices_ || first_child(node) != none;
    }
    [[nodiscard]] bool is_exposed(Index node) const {
        return nodes_[node].parent == none && nodes_[node].link[0] == none && in_use(node);
    }

    /// The sum of the duals of a node and of the blossoms around it, as of `update_reach`.
    [[nodiscard]] Cost reach(Index node) const { return reach_[node]; }
    void update_reach(Span span);

    [[nodiscard]] Cost largest_reach() const;

    /// A cost that no complete matching is below, if the duals hold for all pairs.
    [[nodiscard]] double bound() const;

    /// Narrows moats, giving up a pair if it must, until `edge` has no negative slack. If it had
    /// to, it returns true, and the first end of `edge` is exposed.
    bool admit(const Edge& edge, Cost cost);

    /// Makes the reach of every exposed node's vertices even, so that two trees meet at a whole
    /// dual, and updates the reach.
    void even_out(Span span);

    /// Each vertex's mate, or `none`. An exposed blossom leaves out the vertex nearest its limit.
    [[nodiscard]] std::vector<Index> mates(const std::vector<Cost>& limits) const;

private:
    /// Some vertex of `node`.
    [[nodiscard]] Index vertex_of(Index node) const;
    [[nodiscard]] Index nearest_limit(Index node, const std::vector<Cost>& limits) const;
    /// The next child in the odd cycle.
    [[nodiscard]] Index after(Index child) const;
    /// `vertex` and the blossoms around it, the outermost last.
    void climb(Index vertex, std::vector<Index>& chain) const;
    /// Lowers the reach of the vertex that starts `chain`, which must end in an exposed node.
    void narrow(std::vector<Index>& chain, Cost amount);
    /// Removes an outermost blossom. Its child `base` takes its link, and the others pair up.
    void dissolve(Index blossom, Index base);
    void expose(Index node);

    Index vertices_;
    Buffer<Node> nodes_;
    std::vector<Index> first_;
    Buffer<Cost> reach_;
};

}  // namespace tourmatch
