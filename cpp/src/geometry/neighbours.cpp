#include "geometry/neighbours.hpp"

#include <array>
#include <cmath>

#include "runtime/parallel.hpp"

namespace tourmatch {
namespace {

constexpr std::size_t widest_row = 32;
constexpr std::size_t leaves_per_task = 256;
// On a curve or along a border, proving a quadrant empty can take long. A search gives up after
// this many nodes, with the best it has seen.
constexpr int quadrant_budget = 96;

/// The nearest slots offered so far, nearest first.
class Shortlist {
public:
    explicit Shortlist(std::size_t capacity) : capacity_(capacity) {
        separations_.fill(Box::infinity);
        slots_.fill(Neighbours::none);
    }

    [[nodiscard]] double reach() const { return separations_[capacity_ - 1]; }
    [[nodiscard]] Index operator[](std::size_t i) const { return slots_[i]; }
    void widen(std::size_t capacity) { capacity_ = capacity; }

    void offer(Index slot, double separation) {
        if (separation >= reach()) return;
        std::size_t i = capacity_ - 1;
        for (; i > 0 && separations_[i - 1] > separation; --i) {
            separations_[i] = separations_[i - 1];
            slots_[i] = slots_[i - 1];
        }
        separations_[i] = separation;
        slots_[i] = slot;
    }

private:
    std::size_t capacity_;
    std::array<double, widest_row> separations_{};
    std::array<Index, widest_row> slots_{};
};

/// The four quadrants around a site, each with one of its two bounding rays. On the sphere they
/// follow the two axes that lie closest to the tangent plane.
class Quadrants {
public:
    static constexpr unsigned nowhere = 4;

    Quadrants(const Site& centre, const Gauge& gauge) : centre_(centre) {
        if (!gauge.is_spherical()) return;
        const Site size{std::abs(centre[0]), std::abs(centre[1]), std::abs(centre[2])};
        if (size[0] >= size[1] && size[0] >= size[2]) {
            u_ = 2;
        } else if (size[1] >= size[2]) {
            v_ = 2;
        }
    }

    [[nodiscard]] unsigned of(const Site& site) const {
        const double du = site[u_] - centre_[u_];
        const double dv = site[v_] - centre_[v_];
        if (du > 0 && dv >= 0) return 0;
        if (du <= 0 && dv > 0) return 1;
        if (du < 0 && dv <= 0) return 2;
        return dv < 0 ? 3 : nowhere;
    }

    [[nodiscard]] bool meets(unsigned quadrant, const Box& box) const {
        Site corner = centre_;
        corner[u_] = quadrant == 0 || quadrant == 3 ? box.high[u_] : box.low[u_];
        corner[v_] = quadrant < 2 ? box.high[v_] : box.low[v_];
        return of(corner) == quadrant;
    }

private:
    Site centre_;
    std::size_t u_ = 0;
    std::size_t v_ = 1;
};

void add_quadrants(const KdTree& tree, std::size_t leaf, const Site& site, std::size_t nearest,
                   Shortlist& list) {
    const std::vector<Site>& sites = tree.sites();
    const Quadrants quadrants(site, tree.gauge());
    std::array<bool, 5> covered{};
    for (std::size_t i = 0; i < nearest && list[i] != Neighbours::none; ++i) {
        covered[quadrants.of(sites[list[i]])] = true;
    }
    list.widen(nearest + 4);
    for (unsigned quadrant = 0; quadrant < 4; ++quadrant) {
        if (covered[quadrant]) continue;
        Index best = Neighbours::none;
        double reach = Box::infinity;
        int budget = quadrant_budget;
        tree.search_outward(
            site, leaf,
            [&](std::size_t k, double separation) {
                return separation < reach && quadrants.meets(quadrant, tree.node(k).box) &&
                       --budget >= 0;
            },
            [&](Index other) {
                const double separation = tree.gauge().separation(site, sites[other]);
                if (separation < reach && quadrants.of(sites[other]) == quadrant) {
                    best = other;
                    reach = separation;
                }
            });
        list.offer(best, reach);
    }
}

}  // namespace

Neighbours find_neighbours(const KdTree& tree, std::size_t nearest, bool quadrants,
                           Context& context) {
    const std::vector<Site>& sites = tree.sites();
    Neighbours result{nearest + (quadrants ? 4 : 0), {}};
    result.slots.resize(result.width * sites.size());
    const auto fill_row = [&](std::size_t leaf, Index slot) {
        const Site& site = sites[slot];
        Shortlist list(nearest);
        tree.search_outward(
            site, leaf, [&](std::size_t, double separation) { return separation < list.reach(); },
            [&](Index other) {
                if (other != slot) list.offer(other, tree.gauge().separation(site, sites[other]));
            });
        if (quadrants) add_quadrants(tree, leaf, site, nearest, list);
        Index* row = result.slots.data() + static_cast<std::size_t>(slot) * result.width;
        for (std::size_t i = 0; i < result.width; ++i) row[i] = list[i];
    };
    const std::size_t leaves = tree.first_leaf();
    parallel_blocks(context, leaves, leaves_per_task, [&](std::size_t begin, std::size_t end) {
        for (std::size_t leaf = leaves + begin; leaf < leaves + end; ++leaf) {
            const KdTree::Node& node = tree.node(leaf);
            for (Index slot = node.begin; slot < node.end; ++slot) fill_row(leaf, slot);
        }
    });
    return result;
}

}  // namespace tourmatch
