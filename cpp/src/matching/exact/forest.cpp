#include "matching/exact/forest.hpp"

#include <algorithm>
#include <utility>

#include "runtime/parallel.hpp"

namespace tourmatch {

Forest::Forest(Index vertices, Context& context)
    : vertices_(vertices),
      nodes_(vertices + (vertices + 1) / 2),
      first_((vertices + 1) / 2, none),
      reach_(nodes_.size()) {
    parallel_blocks(context, nodes_.size(), 1U << 16U, [&](std::size_t begin, std::size_t end) {
        std::fill(nodes_.begin() + begin, nodes_.begin() + end, lone);
        std::fill(reach_.begin() + begin, reach_.begin() + end, 0);
    });
}

Cost Forest::largest_reach() const {
    return *std::max_element(reach_.begin(), reach_.begin() + vertices_);
}

double Forest::bound() const {
    // In two halves, so that neither sum can overflow or lose a digit.
    constexpr Cost half = Cost{1} << 32U;
    Cost high = 0;
    Cost low = 0;
    const auto add = [&](Cost dual) {
        high += dual / half;
        low += dual % half;
    };
    for (const Node& node : nodes_) add(node.dual);
    if (vertices_ % 2 == 1) add(-largest_reach());
    high += low / half;
    return static_cast<double>(high) * half + static_cast<double>(low % half);
}

void Forest::update_reach(Span span) {
    for (const Span part : {pool(span), span}) {
        for (Index i = part.begin; i < part.end; ++i) {
            const Node& node = nodes_[i];
            reach_[i] = node.dual + (node.parent == none ? 0 : reach_[node.parent]);
        }
    }
}

Index Forest::vertex_of(Index node) const {
    return node < vertices_ ? node : nodes_[first_child(node)].link[0];
}

bool Forest::admit(const Edge& edge, Cost cost) {
    std::vector<Index> near;
    std::vector<Index> far;
    climb(edge[0], near);
    climb(edge[1], far);
    const auto [near_own, far_own] =
        std::mismatch(near.rbegin(), near.rend(), far.rbegin(), far.rend());
    const auto width = [&](auto first, const auto& last) {
        Cost sum = 0;
        for (; first != last; ++first) sum += nodes_[*first].dual;
        return sum;
    };
    const Cost excess = width(near_own, near.rend()) + width(far_own, far.rend()) - cost;
    if (excess <= 0) return false;
    // A moat can narrow only from the outside, so those around both ends have to go first.
    const Cost shared = width(near.rbegin(), near_own);
    expose(near.back());
    narrow(near, shared + excess);
    return true;
}

void Forest::even_out(Span span) {
    update_reach(span);
    std::vector<Index> odd;
    for (const Span part : {pool(span), span}) {
        for (Index node = part.begin; node < part.end; ++node) {
            if (is_exposed(node) && reach_[vertex_of(node)] % 2 != 0)
                odd.push_back(vertex_of(node));
        }
    }
    std::vector<Index> chain;
    for (const Index vertex : odd) {
        climb(vertex, chain);
        narrow(chain, 1);
    }
    if (!odd.empty()) update_reach(span);
}

std::vector<Index> Forest::mates(const std::vector<Cost>& limits) const {
    std::vector<Index> mates(vertices_, none);
    // Matches a node by `link`, and with it every blossom inside that holds the link's end.
    std::vector<std::pair<Index, Edge>> pending;
    const auto settle = [&](Index top, const Edge& link) {
        Index base = link[0];
        if (base == none) base = nearest_limit(top, limits);
        mates[base] = link[1];
        for (; base != top; base = nodes_[base].parent) {
            for (Index child = after(base); child != base; child = after(after(child))) {
                const Edge& inner = nodes_[after(child)].link;
                pending.emplace_back(after(child), inner);
                pending.emplace_back(child, Edge{inner[1], inner[0]});
            }
        }
    };
    for (Index node = 0; node < size(); ++node) {
        if (nodes_[node].parent == none && in_use(node)) settle(node, nodes_[node].link);
        while (!pending.empty()) {
            const auto [top, link] = pending.back();
            pending.pop_back();
            settle(top, link);
        }
    }
    return mates;
}

Index Forest::nearest_limit(Index node, const std::vector<Cost>& limits) const {
    Index best = vertex_of(node);
    std::vector<Index> pending{node};
    while (!pending.empty()) {
        const Index next = pending.back();
        pending.pop_back();
        if (next < vertices_) {
            if (limits[next] - reach_[next] < limits[best] - reach_[best]) best = next;
            continue;
        }
        for (Index c = first_child(next); c != none; c = nodes_[c].next) pending.push_back(c);
    }
    return best;
}

Index Forest::after(Index child) const {
    const Node& node = nodes_[child];
    return node.next == none ? first_child(node.parent) : node.next;
}

void Forest::climb(Index vertex, std::vector<Index>& chain) const {
    chain.clear();
    for (Index node = vertex; node != none; node = nodes_[node].parent) chain.push_back(node);
}

void Forest::narrow(std::vector<Index>& chain, Cost amount) {
    while (chain.size() > 1 && nodes_[chain.back()].dual < amount) {
        const Index blossom = chain.back();
        chain.pop_back();
        amount -= nodes_[blossom].dual;
        dissolve(blossom, chain.back());
    }
    nodes_[chain.back()].dual -= amount;
}

void Forest::dissolve(Index blossom, Index base) {
    const auto release = [&](Index child) {
        const Index next = after(child);
        nodes_[child].parent = nodes_[child].next = none;
        return next;
    };
    for (Index child = release(base); child != base;) {
        const Index mate = release(child);
        nodes_[child].link = {nodes_[mate].link[1], nodes_[mate].link[0]};
        child = release(mate);
    }
    nodes_[base].link = nodes_[blossom].link;
    nodes_[blossom] = lone;
    set_first_child(blossom, none);
}

void Forest::expose(Index node) {
    Index mate = nodes_[node].link[1];
    if (mate == none) return;
    while (nodes_[mate].parent != none) mate = nodes_[mate].parent;
    nodes_[node].link = nodes_[mate].link = no_link;
}

}  // namespace tourmatch
