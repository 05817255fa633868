#include "tour/search/start/joinable.hpp"

#include <algorithm>
#include <utility>

#include "runtime/parallel.hpp"

namespace tourmatch::search {
namespace {

constexpr std::size_t slots_per_task = 1024;
// Where many sites are almost equally far, a search settles for the best of this many nodes.
constexpr int search_budget = 200;

/// Fills the rows of the slots that lack `role` with the nearest slots that have it.
void find_nearest_of_role(const KdTree& tree, const std::vector<Role>& roles, Role role,
                          Neighbours& neighbours, Context& context) {
    std::vector<Index> slots;
    std::vector<Site> sites;
    for (Index slot = 0; slot < tree.size(); ++slot) {
        if (roles[slot] != role) continue;
        slots.push_back(slot);
        sites.push_back(tree.sites()[slot]);
    }
    const KdTree targets(std::move(sites), tree.gauge(), context);
    parallel_blocks(
        context, tree.sites().size(), slots_per_task, [&](std::size_t begin, std::size_t end) {
            std::vector<std::pair<double, Index>> nearest;
            for (std::size_t slot = begin; slot < end; ++slot) {
                if (roles[slot] == role) continue;
                const Site& site = tree.sites()[slot];
                nearest.assign(neighbours.width, {Box::infinity, Neighbours::none});
                int budget = search_budget;
                const auto enter = [&](std::size_t, double separation) {
                    return separation < nearest.back().first && --budget >= 0;
                };
                targets.search(site, enter, [&](Index target) {
                    const std::pair found{tree.gauge().separation(site, targets.sites()[target]),
                                          slots[targets.indices()[target]]};
                    if (found.first >= nearest.back().first) return;
                    nearest.pop_back();
                    nearest.insert(std::upper_bound(nearest.begin(), nearest.end(), found), found);
                });
                for (std::size_t i = 0; i < neighbours.width; ++i) {
                    neighbours.slots[slot * neighbours.width + i] = nearest[i].second;
                }
            }
        });
}

}  // namespace

Neighbours joinable_neighbours(const KdTree& tree, const std::vector<Role>& roles,
                               std::size_t nearest, bool quadrants, Context& context) {
    if (roles.front() == Role::plain) return find_neighbours(tree, nearest, quadrants, context);
    Neighbours neighbours{nearest, {}};
    neighbours.slots.resize(nearest * tree.sites().size());
    find_nearest_of_role(tree, roles, Role::entry, neighbours, context);
    find_nearest_of_role(tree, roles, Role::exit, neighbours, context);
    return neighbours;
}

}  // namespace tourmatch::search
