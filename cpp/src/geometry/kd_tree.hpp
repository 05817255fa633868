#pragma once

#include <cstddef>
#include <vector>

#include "geometry/gauge.hpp"
#include "runtime/context.hpp"

namespace tourmatch {

/// A balanced k-d tree, split at medians, so that repeats and clusters cannot deepen it.
///
/// It keeps the sites in its own order; a position in that order is a *slot*. Near slots are near
/// in space, so arrays by slot suit the cache. Nodes are numbered as in a heap: the root is 1, the
/// children of k are 2k and 2k + 1, and the leaves are `first_leaf()` to `2 * first_leaf() - 1`.
/// The shape does not depend on the number of threads.
class KdTree {
public:
    struct Node {
        Box box;          ///< The tight box around the node's sites.
        Index begin = 0;  ///< The node holds the slots [begin, end).
        Index end = 0;
    };

    static constexpr std::size_t root = 1;
    /// A leaf holds from half this many sites to all: scanning them beats another level of boxes.
    static constexpr std::size_t leaf_capacity = 12;

    KdTree(std::vector<Site> sites, Gauge gauge, Context& context);

    [[nodiscard]] Index size() const { return static_cast<Index>(sites_.size()); }
    [[nodiscard]] const Gauge& gauge() const { return gauge_; }
    /// The sites, by slot.
    [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }
    /// Each slot's position in the constructor's `sites`.
    [[nodiscard]] const std::vector<Index>& indices() const { return indices_; }

    [[nodiscard]] const Node& node(std::size_t k) const { return nodes_[k]; }
    [[nodiscard]] std::size_t first_leaf() const { return nodes_.size() / 2; }
    [[nodiscard]] bool is_leaf(std::size_t k) const { return k >= first_leaf(); }

    /// True only if every site outside node k is separated from `site` by more than `reach`.
    [[nodiscard]] bool confines(std::size_t k, const Site& site, double reach) const {
        const Box& box = nodes_[k].box;
        const auto depth = [&](std::size_t axis) {
            return std::min(site[axis] - box.low[axis], box.high[axis] - site[axis]);
        };
        double least = std::min(depth(0), depth(1));
        if (gauge_.is_spherical()) least = std::min(least, depth(2));
        return least > 0 && gauge_.separation(Site{least, 0, 0}, Site{}) > reach;
    }

    /// Searches the subtree of `k` around `site`, nearer child first.
    ///
    /// `enter(k, separation)` decides whether node k, whose box is that far away, is worth a look;
    /// `visit(slot)` gets every slot of the leaves entered.
    template <class Enter, class Visit>
    void search(const Site& site, const Enter& enter, const Visit& visit,
                std::size_t k = root) const {
        if (enter(k, gauge_.separation(site, nodes_[k].box))) descend(site, enter, visit, k);
    }

    /// As `search`, from `leaf` outward: faster for a site that lies in or near that leaf.
    template <class Enter, class Visit>
    void search_outward(const Site& site, std::size_t leaf, const Enter& enter,
                        const Visit& visit) const {
        search(site, enter, visit, leaf);
        for (std::size_t k = leaf; k != root; k /= 2) search(site, enter, visit, k ^ 1U);
    }

private:
    template <class Enter, class Visit>
    void descend(const Site& site, const Enter& enter, const Visit& visit, std::size_t k) const {
        if (is_leaf(k)) {
            for (Index slot = nodes_[k].begin; slot < nodes_[k].end; ++slot) visit(slot);
            return;
        }
        const double left = gauge_.separation(site, nodes_[2 * k].box);
        const double right = gauge_.separation(site, nodes_[2 * k + 1].box);
        const std::size_t nearer = 2 * k + static_cast<std::size_t>(right < left);
        if (enter(nearer, std::min(left, right))) descend(site, enter, visit, nearer);
        if (enter(nearer ^ 1U, std::max(left, right))) descend(site, enter, visit, nearer ^ 1U);
    }

    Gauge gauge_;
    std::vector<Site> sites_;
    std::vector<Index> indices_;
    std::vector<Node> nodes_;
};

}  // namespace tourmatch
