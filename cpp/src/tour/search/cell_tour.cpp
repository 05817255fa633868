#include "tour/search/cell_tour.hpp"

#include <algorithm>
#include <utility>

#include "runtime/simd.hpp"

namespace tourmatch::search {
namespace {

// Places are swept in blocks that stay in vector registers through all the reversals of a move.
constexpr std::size_t sweep_block = 64;

TOURMATCH_INLINE void sweep(Local* places, std::size_t size, Bearing bearing,
                            const Reversal* reversals, std::size_t count) {
    for (std::size_t i = 0; i < size; ++i) places[i] = bearing(places[i]);
    for (std::size_t r = 0; r < count; ++r) {
        // Shifted so that one signed comparison tests the range.
        const auto shift = static_cast<Local>(0x8000 - reversals[r].first);
        const auto limit = static_cast<std::int16_t>(reversals[r].last + shift);
        const auto sum = static_cast<Local>(reversals[r].first + reversals[r].last);
        for (std::size_t block = 0; block < size; block += sweep_block) {
            for (std::size_t i = 0; i < sweep_block; ++i) {
                const Local place = places[block + i];
                const bool outside = static_cast<std::int16_t>(place + shift) > limit;
                places[block + i] = outside ? place : static_cast<Local>(sum - place);
            }
        }
    }
}

TOURMATCH_AVX2 void sweep_avx2(Local* places, std::size_t size, Bearing bearing,
                               const Reversal* reversals, std::size_t count) {
    sweep(places, size, bearing, reversals, count);
}

}  // namespace

CellTour::CellTour(const Cell& cell, const Circuit& circuit, const std::vector<Index>& positions)
    : mates_(2 * cell.size()),
      costs_(2 * cell.size()),
      places_((cell.size() + sweep_block - 1) / sweep_block * sweep_block) {
    std::vector<std::pair<Index, Local>> visits;  // The position and port of each entry.
    visits.reserve(cell.size());
    for (std::size_t node = 0; node < cell.size(); ++node) {
        const Index position = positions[cell.global(node)];
        visits.emplace_back(position, static_cast<Local>(2 * node + (position & 1)));
    }
    std::sort(visits.begin(), visits.end());
    const auto global_port = [&](Local port) { return 2 * cell.global(port / 2) + (port & 1); };
    auto exit = static_cast<Local>(visits.back().second ^ 1);
    for (std::size_t i = 0; i < visits.size(); ++i) {
        const Local entry = visits[i].second;
        places_[entry / 2] = static_cast<Local>(2 * i + (entry & 1));
        const bool is_free = circuit.mates[global_port(exit)] == global_port(entry) &&
                             circuit.fixed[global_port(exit)] == 0 &&
                             cell.owns(exit / 2, entry / 2);
        link(exit, entry, is_free ? cell.cost(exit / 2, entry / 2) : locked);
        exit = static_cast<Local>(entry ^ 1);
    }
    kept_mates_ = mates_;
    kept_costs_ = costs_;
    kept_places_ = places_;
    touched_.clear();
}

void CellTour::link(Local a, Local b, Cost cost) {
    mates_[a] = b;
    mates_[b] = a;
    costs_[a] = costs_[b] = cost;
    touched_.push_back(a);
    touched_.push_back(b);
}

void CellTour::reverse(Bearing bearing, const Reversal* reversals, std::size_t count) {
    if (has_avx2()) {
        sweep_avx2(places_.data(), places_.size(), bearing, reversals, count);
    } else {
        sweep(places_.data(), places_.size(), bearing, reversals, count);
    }
}

void CellTour::keep() {
    for (const Local port : touched_) {
        kept_mates_[port] = mates_[port];
        kept_costs_[port] = costs_[port];
    }
    kept_places_ = places_;
    touched_.clear();
}

void CellTour::restore() {
    for (const Local port : touched_) {
        mates_[port] = kept_mates_[port];
        costs_[port] = kept_costs_[port];
    }
    places_ = kept_places_;
    touched_.clear();
}

}  // namespace tourmatch::search
