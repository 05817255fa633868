// The one file that includes LEMON.
//
// MaxWeightedPerfectMatching grows, shrinks, expands and augments; but its public interface can
// only start cold, run to the end, and read the result by a recursion as deep as the blossoms. So
// this file loads its state, calls its steps and reads its state back. That ties it to LEMON 1.3.

#include "matching/exact/lemon_run.hpp"

#include <lemon/matching.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "matching/exact/lemon_graph.hpp"

namespace tourmatch {
namespace {

/// LEMON maximises, and multiplies each weight by `dualScale`: that gives minus the cost.
struct Weights {
    using Value = Cost;

    struct Weight {
        Cost cost;
        friend Cost operator*(int /*scale*/, Weight weight) { return -weight.cost; }
    };

    Weight operator[](const LemonGraph::InArcIt& arc) const { return {arc.cost()}; }
};

using Solver = lemon::MaxWeightedPerfectMatching<LemonGraph, Weights>;

}  // namespace
}  // namespace tourmatch

/// A nested class may use the solver's private members, and the solver has no use for this one.
///
/// In the solver, a vertex's potential is minus its reach, and a blossom's is twice its dual.
template <>
class tourmatch::Solver::BlossomIt {
    using Cost = tourmatch::Cost;
    using Forest = tourmatch::Forest;
    using Index = tourmatch::Index;
    using Span = tourmatch::Span;

public:
    BlossomIt(tourmatch::Solver& solver, Span span, Forest& forest)
        : solver_(solver), forest_(forest), span_(span), pool_(forest.pool(span)) {}

    void load() {
        allocate();
        for (Index v = 0; v <= wall(); ++v) {
            solver_._graph.tick();
            sets().insert(v, never);
            (*solver_._node_data)[v].pot = v == wall() ? 0 : -forest_.reach(span_.begin + v);
            data(v) = {0, MATCHED, {}, v == wall() ? Arc{} : arc_of(span_.begin + v), 0, 0};
        }
        std::vector<int> loaded(pool_.size());
        std::vector<int> cycle;
        for (Index blossom = pool_.end - 1; blossom >= pool_.begin; --blossom) {
            if (!forest_.in_use(blossom)) continue;
            solver_._graph.tick();
            cycle.clear();
            for (Index c = forest_.first_child(blossom); c != Forest::none; c = forest_[c].next) {
                cycle.push_back(c < pool_.begin ? c - span_.begin : loaded[c - pool_.begin]);
            }
            const int set = loaded[blossom - pool_.begin] = sets().join(cycle.begin(), cycle.end());
            data(set) = {0, MATCHED, {}, arc_of(blossom), 2 * forest_[blossom].dual, 0};
        }
    }

    void run(const std::vector<Index>& repairs, Index spare) {
        std::vector<Node> roots;
        for (const int set : outermost()) {
            if (data(set).next == lemon::INVALID) roots.push_back(sets().classRep(set));
        }
        auto exposed = static_cast<Index>(roots.size());
        for (auto v = repairs.rbegin(); v != repairs.rend() && exposed > spare; ++v) {
            if (!plant(*v - span_.begin)) continue;
            grow(0);
            exposed -= 2;
        }
        for (const Node root : roots) plant(root);
        grow(spare);
    }

    void save() {
        // The blossoms in the order of their numbers, each with its reach.
        std::vector<std::pair<int, Cost>> blossoms;
        const auto store = [&](int set, Index parent, Cost around, Cost offset) {
            Index node = span_.begin + set;
            Cost dual = 0;
            if (sets().trivial(set)) {
                dual = offset - (*solver_._node_data)[set].pot - around;
            } else {
                node = pool_.begin + static_cast<Index>(blossoms.size());
                dual = data(set).pot / 2 + (parent == Forest::none ? offset : 0);
                blossoms.emplace_back(set, around + dual);
            }
            forest_[node] = {dual, link_of(data(set).next), parent, Forest::none};
            return node;
        };
        Index blossom = pool_.begin;
        for (const int top : outermost()) {
            const Cost offset = data(top).offset;
            store(top, Forest::none, 0, offset);
            for (; blossom - pool_.begin < static_cast<Index>(blossoms.size()); ++blossom) {
                const auto [set, around] = blossoms[blossom - pool_.begin];
                Index last = Forest::none;
                for (BlossomSet::ClassIt child(sets(), set); child != lemon::INVALID; ++child) {
                    const Index node = store(child, blossom, around, offset);
                    if (last == Forest::none) forest_.set_first_child(blossom, node);
                    if (last != Forest::none) forest_[last].next = node;
                    last = node;
                }
            }
        }
        for (; blossom < pool_.end; ++blossom) {
            forest_[blossom] = Forest::lone;
            forest_.set_first_child(blossom, Forest::none);
        }
    }

private:
    static constexpr Cost never = std::numeric_limits<Cost>::max();

    template <class Heap>
    static Cost first_time(const Heap& heap) {
        return heap.empty() ? never : heap.prio();
    }

    [[nodiscard]] Index wall() const { return span_.size(); }
    BlossomSet& sets() { return *solver_._blossom_set; }
    BlossomData& data(int set) { return (*solver_._blossom_data)[set]; }
    int tree_of(int set) { return solver_._tree_set->find(set); }

    [[nodiscard]] Arc arc_of(Index node) const {
        const auto [from, to] = forest_[node].link;
        return from == Forest::none ? Arc{} : Arc{from - span_.begin, to - span_.begin};
    }

    [[nodiscard]] tourmatch::Edge link_of(const Arc& arc) const {
        if (arc == lemon::INVALID) return Forest::no_link;
        return {span_.begin + arc.from, span_.begin + arc.to};
    }

    std::vector<int> outermost() {
        std::vector<int> found;
        for (BlossomSet::ClassIt set(sets()); set != lemon::INVALID; ++set) {
            if (set != wall()) found.push_back(set);
        }
        return found;
    }

    void allocate() {
        try {
            solver_.createStructures();
        } catch (...) {
            // LEMON frees an index only with the structure that it serves.
            if (solver_._blossom_set == nullptr) delete solver_._blossom_index;
            if (solver_._tree_set == nullptr) delete solver_._tree_set_index;
            if (solver_._delta2 == nullptr) delete solver_._delta2_index;
            if (solver_._delta3 == nullptr) delete solver_._delta3_index;
            if (solver_._delta4 == nullptr) delete solver_._delta4_index;
            throw;
        }
        for (int set = 0; set < solver_._blossom_num; ++set) {
            (*solver_._delta2_index)[set] = (*solver_._delta4_index)[set] = -1;
        }
    }

    /// Starts a tree at the outermost node around `vertex`, if that is exposed.
    bool plant(Node vertex) {
        const int set = sets().find(vertex);
        if (data(set).next != lemon::INVALID) return false;
        data(set).status = EVEN;
        data(set).pred = {};
        solver_.matchedToEven(set, solver_._tree_set->insert(set));
        ++trees_;
        return true;
    }

    /// Takes the events in order of time until `spare` trees remain, then parks those.
    void grow(Index spare) {
        while (trees_ > spare) {
            const Cost meeting = first_time(*solver_._delta3);
            const Cost contact = first_time(*solver_._delta2);
            const Cost expiry = first_time(*solver_._delta4);
            const Cost now = std::min({meeting, contact, expiry});
            if (now == never) break;
            solver_._delta_sum = now;
            if (now == meeting) {
                meet(solver_._delta3->top());
            } else if (now == contact) {
                touch(solver_._delta2->top());
            } else {
                solver_.splitBlossom(solver_._delta4->top());
            }
        }
        if (trees_ == 0) return;
        for (const int set : outermost()) {
            if (data(set).status == EVEN) park(set);
        }
    }

    /// Ends the tree of an even node, which becomes the exposed one.
    void park(int set) {
        const int tree = tree_of(set);
        solver_.alternatePath(set, tree);
        solver_.destroyTree(tree);
        data(set).next = {};
        --trees_;
    }

    /// An edge between two even nodes has no slack left.
    void meet(Edge edge) {
        const int one = sets().find(edge.arc.from);
        const int other = sets().find(edge.arc.to);
        if (one == other) {
            solver_._delta3->pop();
        } else if (tree_of(one) == tree_of(other)) {
            solver_.shrinkOnEdge(edge, tree_of(one));
        } else {
            solver_.augmentOnEdge(edge);
            trees_ -= 2;
        }
    }

    /// A tree has reached a node that is in no tree.
    void touch(int set) {
        const Arc arc = (*solver_._node_data)[sets().classTop(set)].heap.top();
        if (data(set).next != lemon::INVALID) {
            solver_.extendOnArc(arc);
            return;
        }
        const int even = sets().find(arc.to);
        park(even);
        if (set == wall()) return;
        data(set).next = arc;
        data(even).next = tourmatch::LemonGraph::oppositeArc(arc);
    }

    tourmatch::Solver& solver_;
    Forest& forest_;
    Span span_;
    Span pool_;
    Index trees_ = 0;
};

namespace tourmatch {

void run_lemon(const CellGraph& graph, const std::vector<Index>& repairs, Index spare,
               Forest& forest, std::vector<std::uint8_t>& grown, Context& context) {
    const LemonGraph view(graph, grown.data() + graph.span().begin, context);
    const Weights weights;
    Solver solver(view, weights);
    Solver::BlossomIt driver(solver, graph.span(), forest);
    driver.load();
    driver.run(repairs, spare);
    driver.save();
}

}  // namespace tourmatch
