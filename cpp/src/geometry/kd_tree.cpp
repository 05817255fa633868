#include "geometry/kd_tree.hpp"

#include <algorithm>
#include <utility>

#include "runtime/parallel.hpp"

namespace tourmatch {
namespace {

// A leaf holds from half this many sites to all: scanning them beats another level of boxes.
constexpr std::size_t leaf_capacity = 12;
// A subtree this small fits the cache, and is one task.
constexpr std::size_t task_size = 1U << 13U;
// A range this small is left to std::nth_element.
constexpr std::ptrdiff_t small_range = 24;

struct Entry {
    Site site;
    Index index;
};

/// Moves the entries that satisfy `goes_left` to the front, with no branch to mispredict.
template <class Predicate>
Entry* partition_entries(Entry* first, Entry* last, const Predicate& goes_left) {
    Entry* boundary = first;
    for (Entry* entry = first; entry != last; ++entry) {
        const Entry moved = *entry;
        *entry = *boundary;
        *boundary = moved;
        boundary += static_cast<std::ptrdiff_t>(goes_left(moved));
    }
    return boundary;
}

/// As std::nth_element along `axis`, but faster, and interruptible on a large range.
void select(Entry* first, Entry* nth, Entry* last, std::size_t axis, Context& context) {
    constexpr std::ptrdiff_t samples = 9;
    // Pivots this unlucky mean a hostile order, which the library's algorithm withstands.
    constexpr int most_rounds = 64;
    for (int round = 0; last - first > small_range && round < most_rounds; ++round) {
        const std::ptrdiff_t size = last - first;
        if (size > static_cast<std::ptrdiff_t>(task_size)) context.check();
        std::array<double, samples> sample{};
        for (std::ptrdiff_t i = 0; i < samples; ++i)
            sample[i] = first[i * size / samples].site[axis];
        std::sort(sample.begin(), sample.end());
        const double pivot = sample[(nth - first) * samples / size];
        Entry* middle =
            partition_entries(first, last, [&](const Entry& e) { return e.site[axis] < pivot; });
        if (middle == first) {
            middle = partition_entries(first, last,
                                       [&](const Entry& e) { return e.site[axis] <= pivot; });
            if (nth < middle) return;
        }
        (nth < middle ? last : first) = middle;
    }
    std::nth_element(first, nth, last,
                     [&](const Entry& a, const Entry& b) { return a.site[axis] < b.site[axis]; });
}

class Builder {
public:
    Builder(std::vector<Entry>& entries, std::vector<KdTree::Node>& nodes, Context& context)
        : entries_(entries.data()), nodes_(nodes), context_(context) {}

    /// Finds the box of node k and, unless it is a leaf, deals its entries to its children.
    bool split(std::size_t k) {
        KdTree::Node& node = nodes_[k];
        Box box;
        for (Index i = node.begin; i < node.end; ++i) box.include(entries_[i].site);
        node.box = box;
        if (2 * k >= nodes_.size()) return false;
        const Index middle = node.begin + (node.end - node.begin) / 2;
        select(entries_ + node.begin, entries_ + middle, entries_ + node.end, box.widest_axis(),
               context_);
        nodes_[2 * k] = {{}, node.begin, middle};
        nodes_[2 * k + 1] = {{}, middle, node.end};
        return true;
    }

    void split_subtree(std::size_t k) {
        if (!split(k)) return;
        split_subtree(2 * k);
        split_subtree(2 * k + 1);
    }

private:
    Entry* entries_;
    std::vector<KdTree::Node>& nodes_;
    Context& context_;
};

}  // namespace

KdTree::KdTree(std::vector<Site> sites, Gauge gauge, Context& context)
    : gauge_(gauge), sites_(std::move(sites)) {
    const std::size_t n = sites_.size();
    std::vector<Entry> entries;
    entries.reserve(n);
    for (std::size_t i = 0; i < n; ++i) {
        if (i % task_size == 0) context.check();
        entries.push_back({sites_[i], static_cast<Index>(i)});
    }
    std::size_t leaves = 1;
    while (leaves * leaf_capacity < n) leaves *= 2;
    nodes_.resize(2 * leaves);
    nodes_[root].end = size();

    Builder builder(entries, nodes_, context);
    std::size_t level = 1;
    for (; n / level > task_size; level *= 2) {
        parallel_for(context, level, [&](std::size_t i) { builder.split(level + i); });
    }
    parallel_for(context, level, [&](std::size_t i) { builder.split_subtree(level + i); });

    indices_.resize(n);
    parallel_blocks(context, n, task_size, [&](std::size_t begin, std::size_t end) {
        for (std::size_t slot = begin; slot < end; ++slot) {
            sites_[slot] = entries[slot].site;
            indices_[slot] = entries[slot].index;
        }
    });
}

}  // namespace tourmatch
