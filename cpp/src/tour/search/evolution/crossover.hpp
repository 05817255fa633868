#pragma once

#include <array>
#include <vector>

#include "tour/search/evolution/census.hpp"
#include "tour/search/evolution/graft.hpp"

namespace tourmatch::search {

/// What a tour has gained from a donor.
struct Harvest {
    Cost gain = 0;
    std::size_t grafts = 0;
    std::vector<std::array<Local, 2>> dropped;  ///< Edges, by their nodes.
    std::vector<std::array<Local, 2>> taken;
};

/// Shortens a tour by grafts from another tour of the same cell. It serves one thread at a time.
class Crossover {
public:
    explicit Crossover(const Cell& cell) : graft_(cell) {}

    /// Makes every graft that gains, the best first.
    Harvest take_all(CellTour& tour, const CellTour& donor, Random random);

    /// Makes only the few grafts that gain most for the variety that they cost the population.
    Harvest take_best(CellTour& tour, const CellTour& donor, const Census& census, Random random);

private:
    struct Offer {
        double score;
        std::uint32_t cycle;
        bool tried;  // If not, the score leaves out the merging of loops.

        bool operator<(const Offer& other) const {
            return score < other.score || (score == other.score && cycle < other.cycle);
        }
    };

    [[nodiscard]] float cycle_loss(const AlternatingCycles::Cycle& cycle,
                                   const Census& census) const;
    [[nodiscard]] float graft_loss(const CellTour& tour, const Census& census) const;

    AlternatingCycles cycles_;
    Graft graft_;
    std::vector<Offer> offers_;
};

}  // namespace tourmatch::search
