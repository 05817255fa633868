#pragma once

// A CellGraph, with as much of LEMON's graph and map concepts as its matching steps use.

#include <cstddef>
#include <functional>
#include <map>
#include <vector>

#include "matching/exact/cell_graph.hpp"
#include "matching/exact/small_list.hpp"

namespace lemon {
struct Invalid;
struct True;
template <class Priority, class IndexMap, class Compare>
class BinHeap;
}  // namespace lemon

// NOLINTBEGIN(readability-identifier-naming): LEMON chose these names.
namespace tourmatch {

class LemonGraph {
public:
    using Node = Index;

    struct Arc {
        Node from = Forest::none;
        Node to = Forest::none;

        bool operator==(const Arc& other) const { return from == other.from && to == other.to; }
        bool operator==(const lemon::Invalid& /*invalid*/) const { return from == Forest::none; }
        bool operator!=(const lemon::Invalid& /*invalid*/) const { return from != Forest::none; }
    };

    struct Edge {
        Arc arc;
        Index number = 0;
    };

    class InArcIt {
    public:
        InArcIt(const LemonGraph& graph, Node node)
            : entry_(graph.cell_.begin(node)), end_(graph.cell_.end(node)), node_(node) {
            graph.note_scan(node);
        }

        operator Arc() const { return {entry_->neighbour, node_}; }
        operator Edge() const { return {*this, entry_->edge}; }
        [[nodiscard]] Cost cost() const { return entry_->cost; }
        bool operator!=(const lemon::Invalid& /*invalid*/) const { return entry_ != end_; }
        void operator++() { ++entry_; }

    private:
        const CellGraph::Entry* entry_;
        const CellGraph::Entry* end_;
        Node node_;
    };

    /// LEMON numbers the nodes in the order in which it gets them, so each keeps its own number.
    struct Number {
        Node node;
        operator Node() const { return node; }
        Number& operator=(Node /*same*/) { return *this; }
    };

    template <class Value>
    struct NodeMap {
        using Key = Node;
        explicit NodeMap(const LemonGraph& /*graph*/) {}
        Number operator[](Node node) const { return {node}; }
    };

    template <class Value>
    struct ArcMap {
        explicit ArcMap(const LemonGraph& /*graph*/) {}
    };

    /// Holds each edge's place in a heap, which is -1 before it enters.
    template <class Value>
    class EdgeMap {
    public:
        using Key = Edge;
        explicit EdgeMap(const LemonGraph& graph)
            : values_(huge_vector<Value>(graph.cell_.edges(), -1)) {}
        Value operator[](const Edge& edge) const { return values_[edge.number]; }
        void set(const Edge& edge, Value value) { values_[edge.number] = value; }

    private:
        std::vector<Value> values_;
    };

    // Named by LEMON, but used only in its cold start.
    struct NodeIt;
    struct ArcIt;
    struct EdgeIt;
    struct OutArcIt;
    struct IncEdgeIt;

    /// Sets `scanned[v]` when LEMON looks at the edges of v, as it does before v's reach grows.
    LemonGraph(const CellGraph& cell, std::uint8_t* scanned, Context& context)
        : cell_(cell), scanned_(scanned), context_(context) {}

    using NodeNumTag = lemon::True;
    [[nodiscard]] int nodeNum() const { return cell_.wall() + 1; }
    static Node source(const Arc& arc) { return arc.from; }
    static Node target(const Arc& arc) { return arc.to; }
    static Node u(const Edge& edge) { return edge.arc.from; }
    static Node v(const Edge& edge) { return edge.arc.to; }
    static Arc oppositeArc(const Arc& arc) { return {arc.to, arc.from}; }
    static Arc direct(const Edge& edge, bool forward) {
        return forward ? edge.arc : oppositeArc(edge.arc);
    }

    /// Counts a step of work, and checks the context every millisecond or so.
    void tick() const {
        if (++steps_ % 4096 == 0) context_.check();
    }

private:
    void note_scan(Node node) const {
        scanned_[node] = 1;
        tick();
    }

    const CellGraph& cell_;
    std::uint8_t* scanned_;
    Context& context_;
    mutable std::size_t steps_ = 0;
};

}  // namespace tourmatch

// For each vertex, LEMON keeps the best arc to each tree nearby, in a heap and a search tree. There
// are seldom more than two, so for our arcs both are plain lists, which allocate nothing.

template <>
class lemon::BinHeap<tourmatch::Cost, tourmatch::LemonGraph::ArcMap<int>,
                     std::less<tourmatch::Cost>> {
    using Arc = tourmatch::LemonGraph::Arc;
    using Cost = tourmatch::Cost;

public:
    explicit BinHeap(const tourmatch::LemonGraph::ArcMap<int>& /*places*/) {}

    [[nodiscard]] bool empty() const { return offers_.empty(); }
    [[nodiscard]] Arc top() const { return best().arc; }
    [[nodiscard]] Cost prio() const { return best().slack; }
    Cost operator[](const Arc& arc) { return find(arc)->slack; }

    void clear() { offers_.clear(); }
    void push(const Arc& arc, Cost slack) { offers_.push({slack, arc}); }
    void erase(const Arc& arc) { offers_.erase(find(arc)); }
    void replace(const Arc& old_arc, const Arc& arc) { find(old_arc)->arc = arc; }
    void decrease(const Arc& arc, Cost slack) { find(arc)->slack = slack; }

private:
    struct Offer {
        Cost slack;
        Arc arc;
    };

    Offer* find(const Arc& arc) {
        Offer* offer = offers_.begin();
        while (!(offer->arc == arc)) ++offer;
        return offer;
    }

    [[nodiscard]] const Offer& best() const {
        return *std::min_element(offers_.begin(), offers_.end(),
                                 [](const Offer& a, const Offer& b) { return a.slack < b.slack; });
    }

    tourmatch::SmallList<Offer> offers_;
};

template <>
class std::map<int, tourmatch::LemonGraph::Arc> {
public:
    struct value_type {
        int first;
        tourmatch::LemonGraph::Arc second;
    };
    using iterator = value_type*;

    iterator end() { return items_.end(); }
    iterator find(int tree) {
        iterator item = items_.begin();
        while (item != end() && item->first != tree) ++item;
        return item;
    }

    void clear() { items_.clear(); }
    void erase(iterator item) { items_.erase(item); }
    template <class Pair>
    void insert(const Pair& item) {
        items_.push({item.first, item.second});
    }

private:
    tourmatch::SmallList<value_type> items_;
};
// NOLINTEND(readability-identifier-naming)
