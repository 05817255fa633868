#include "tour/search/start/nearness.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>

#include "tour/search/tuning.hpp"

namespace tourmatch::search {
namespace {

float penalised(const PatchEdge& edge, const std::vector<float>& penalties) {
    return edge.length + penalties[edge.from] + penalties[edge.to];
}

/// Minimum spanning forests of one patch under changing penalties, by Borůvka's rounds.
class Forest {
public:
    explicit Forest(const Patch& patch)
        : patch_(patch),
          links_(patch.edges.size()),
          lightest_(patch.spacing.size()),
          parent_(patch.spacing.size()),
          label_(patch.spacing.size()) {}

    /// The forest's edges, by index.
    const std::vector<Index>& span(const std::vector<float>& penalties) {
        for (std::size_t i = 0; i < links_.size(); ++i) {
            const PatchEdge& edge = patch_.edges[i];
            links_[i] = {ordered_bits(penalised(edge, penalties)) << 32U, edge.from, edge.to,
                         static_cast<Index>(i)};
        }
        chosen_.clear();
        auto parts = static_cast<Index>(patch_.spacing.size());
        for (std::size_t live = links_.size(); live > 0; live = contract(live)) {
            find_lightest(parts, live);
            parts = merge_parts(parts);
        }
        return chosen_;
    }

private:
    /// An edge between two parts of the forest so far.
    struct Link {
        std::uint64_t weight;  // In the upper half, so that a position can break ties.
        Index from;
        Index to;
        Index edge;
    };

    static constexpr std::uint64_t no_link = std::numeric_limits<std::uint64_t>::max();

    static std::uint64_t ordered_bits(float value) {
        std::uint32_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        return bits ^ ((0U - (bits >> 31U)) | 0x80000000U);
    }

    void find_lightest(Index parts, std::size_t live) {
        std::fill_n(lightest_.begin(), parts, no_link);
        for (std::size_t i = 0; i < live; ++i) {
            const Link& link = links_[i];
            const std::uint64_t key = link.weight | i;
            lightest_[link.from] = std::min(lightest_[link.from], key);
            lightest_[link.to] = std::min(lightest_[link.to], key);
        }
    }

    /// Hangs each part on the one that its lightest link leads to, and numbers the new parts.
    Index merge_parts(Index parts) {
        Index merged = 0;
        for (Index part = 0; part < parts; ++part) {
            parent_[part] = part;
            if (lightest_[part] == no_link) continue;
            const Link& link = links_[lightest_[part] & 0xffffffffU];
            const Index other = link.from ^ link.to ^ part;
            if (lightest_[other] == lightest_[part] && part < other) {
                label_[part] = merged++;
            } else {
                parent_[part] = other;
                chosen_.push_back(link.edge);
            }
        }
        for (Index part = 0; part < parts; ++part) {
            Index root = parent_[parent_[parent_[part]]];
            while (parent_[root] != root) root = parent_[root] = parent_[parent_[root]];
            parent_[part] = root;
            label_[part] = label_[root];
        }
        return merged;
    }

    std::size_t contract(std::size_t live) {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < live; ++i) {
            Link link = links_[i];
            link.from = label_[link.from];
            link.to = label_[link.to];
            links_[kept] = link;
            kept += static_cast<std::size_t>(link.from != link.to);
        }
        return kept;
    }

    const Patch& patch_;
    std::vector<Link> links_;
    std::vector<std::uint64_t> lightest_;
    std::vector<Index> parent_;
    std::vector<Index> label_;
    std::vector<Index> chosen_;
};

/// Answers which edge is heaviest on the forest's path between two nodes.
class Bottlenecks {
public:
    Bottlenecks(const Patch& patch, std::vector<Index> forest, const std::vector<float>& penalties)
        : parent_(penalties.size()), joined_at_(penalties.size(), never) {
        const auto weight = [&](Index edge) { return penalised(patch.edges[edge], penalties); };
        std::stable_sort(forest.begin(), forest.end(),
                         [&](Index a, Index b) { return weight(a) < weight(b); });
        std::iota(parent_.begin(), parent_.end(), 0);
        std::vector<Index> sizes(parent_.size(), 1);
        for (const Index edge : forest) {
            Index small = root(patch.edges[edge].from);
            Index large = root(patch.edges[edge].to);
            if (sizes[small] > sizes[large]) std::swap(small, large);
            parent_[small] = large;
            joined_at_[small] = weight(edge);
            sizes[large] += sizes[small];
        }
    }

    /// For two different nodes of one tree.
    [[nodiscard]] float between(Index a, Index b) const {
        float heaviest = 0;
        while (a != b) {
            if (joined_at_[b] < joined_at_[a]) std::swap(a, b);
            heaviest = joined_at_[a];
            a = parent_[a];
        }
        return heaviest;
    }

private:
    static constexpr float never = std::numeric_limits<float>::infinity();

    [[nodiscard]] Index root(Index node) const {
        while (parent_[node] != node) node = parent_[node];
        return node;
    }

    // Union by size with no path compression: weights rise along each path, of logarithmic length.
    std::vector<Index> parent_;
    std::vector<float> joined_at_;
};

}  // namespace

Nearness measure_nearness(const Patch& patch, int steps, Context& context) {
    const std::size_t size = patch.spacing.size();
    Nearness nearness{std::vector<float>(size), {}};
    std::vector<float>& penalties = nearness.penalties;
    std::vector<float> excess(size);
    std::vector<float> drift(size);
    Forest forest(patch);
    for (int step = 0; step < steps; ++step) {
        context.check();
        std::fill(excess.begin(), excess.end(), -2.0F);
        for (const Index edge : forest.span(penalties)) {
            ++excess[patch.edges[edge].from];
            ++excess[patch.edges[edge].to];
        }
        const auto stride = static_cast<float>(
            tuning::first_stride + (tuning::last_stride - tuning::first_stride) * step / steps);
        const float momentum = tuning::momentum;
        for (std::size_t node = 0; node < size; ++node) {
            drift[node] = momentum * drift[node] + (1 - momentum) * excess[node];
            penalties[node] += stride * patch.spacing[node] * drift[node];
        }
    }
    const Bottlenecks bottlenecks(patch, forest.span(penalties), penalties);
    nearness.alphas.reserve(patch.edges.size());
    for (const PatchEdge& edge : patch.edges) {
        nearness.alphas.push_back(penalised(edge, penalties) -
                                  bottlenecks.between(edge.from, edge.to));
    }
    return nearness;
}

}  // namespace tourmatch::search
