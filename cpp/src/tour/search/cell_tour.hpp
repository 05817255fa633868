#pragma once

#include <vector>

#include "tour/search/cell.hpp"

namespace tourmatch::search {

/// The reversal of the stretch of tour between two places, both included.
struct Reversal {
    Local first;
    Local last;
};

/// A way to count places: from the port at `origin`, through its node and on.
struct Bearing {
    Local origin;

    [[nodiscard]] Local mirror() const { return static_cast<Local>(0 - (origin & 1)); }
    [[nodiscard]] Local operator()(Local place) const {
        return static_cast<Local>((place ^ mirror()) - (origin ^ mirror()));
    }
};

/// The tour of one cell, in which each stretch outside the cell is one locked edge.
///
/// Besides its links, each port has a *place* on a circle of 2^16, rising along the tour; a node's
/// two ports differ in the lowest bit. There is no array in tour order: a reversal reflects the
/// places within a range, in one vectorised sweep, and turns their nodes round as it does.
class CellTour {
public:
    /// `positions` gives the position of each node's first port in a walk along `circuit`.
    CellTour(const Cell& cell, const Circuit& circuit, const std::vector<Index>& positions);

    [[nodiscard]] Local mate(std::size_t port) const { return mates_[port]; }
    [[nodiscard]] Cost cost(std::size_t port) const { return costs_[port]; }
    [[nodiscard]] Cost& cost(std::size_t port) { return costs_[port]; }
    [[nodiscard]] Local node_place(std::size_t node) const { return places_[node]; }
    [[nodiscard]] Local place(std::size_t port) const {
        return static_cast<Local>(places_[port / 2] ^ (port & 1U));
    }
    [[nodiscard]] const std::vector<Local>& mates() const { return mates_; }

    /// Joins two ports. A move is a set of these calls and one of `reverse`.
    void link(Local a, Local b, Cost cost);

    /// Counts places by `bearing` from now on, and applies the reversals in turn.
    void reverse(Bearing bearing, const Reversal* reversals, std::size_t count);

    /// Whether the edge at `port` came since the last `keep`.
    [[nodiscard]] bool is_new(std::size_t port) const {
        const int other = mates_[port] / 2;
        return other != kept_mates_[port] / 2 && other != kept_mates_[port ^ 1U] / 2;
    }

    /// Makes this the tour that `restore` returns to.
    void keep();
    void restore();

private:
    std::vector<Local> mates_;
    std::vector<Cost> costs_;
    std::vector<Local> places_;
    std::vector<Local> kept_mates_;
    std::vector<Cost> kept_costs_;
    std::vector<Local> kept_places_;
    std::vector<Local> touched_;  // The ports linked since the last `keep`.
};

}  // namespace tourmatch::search
