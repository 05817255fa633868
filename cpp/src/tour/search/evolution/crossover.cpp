#include "tour/search/evolution/crossover.hpp"

#include <algorithm>

#include "tour/search/tuning.hpp"

namespace tourmatch::search {
namespace {

double score(Cost gain, float loss) {
    return static_cast<double>(gain) / std::max(loss, tuning::least_loss);
}

/// Calls `dropped(a, b)` and `taken(a, b)` with the nodes of each edge that the graft changes.
template <class Dropped, class Taken>
void for_each_change(const Graft& graft, const CellTour& tour, Dropped dropped, Taken taken) {
    const auto node = [](Local port) { return static_cast<Local>(port / 2); };
    for (const Graft::Change& change : graft.changes()) {
        const Local mate = tour.mate(change.port);
        if (change.port < change.mate) dropped(node(change.port), node(change.mate));
        if (change.port < mate) taken(node(change.port), node(mate));
    }
}

}  // namespace

float Crossover::cycle_loss(const AlternatingCycles::Cycle& cycle, const Census& census) const {
    float loss = 0;
    for (std::size_t i = cycle.begin; i < cycle.end; ++i) {
        const AlternatingCycles::Cut& cut = cycles_.cut(i);
        loss += census.loss_if_dropped(cut.from / 2, cut.to / 2) +
                census.loss_if_taken(cut.to / 2, cycles_.joined(cycle, i) / 2);
    }
    return loss;
}

float Crossover::graft_loss(const CellTour& tour, const Census& census) const {
    float loss = 0;
    for_each_change(
        graft_, tour, [&](Local a, Local b) { loss += census.loss_if_dropped(a, b); },
        [&](Local a, Local b) { loss += census.loss_if_taken(a, b); });
    return loss;
}

Harvest Crossover::take_all(CellTour& tour, const CellTour& donor, Random random) {
    cycles_.find(tour, donor, random);
    offers_.clear();
    for (std::uint32_t i = 0; i < cycles_.cycles().size(); ++i) {
        offers_.push_back({static_cast<double>(cycles_.cycles()[i].gain), i, false});
    }
    std::sort(offers_.rbegin(), offers_.rend());
    Harvest harvest;
    const std::size_t most_scanned = graft_.scanned() + tuning::scans_per_crossover * tour.size();
    for (const Offer& offer : offers_) {
        if (graft_.scanned() > most_scanned) break;
        const Cost gain = graft_.attempt(tour, cycles_, cycles_.cycles()[offer.cycle]);
        if (gain <= 0) {
            graft_.undo(tour);
            continue;
        }
        graft_.keep(tour);
        harvest.gain += gain;
        ++harvest.grafts;
    }
    return harvest;
}

Harvest Crossover::take_best(CellTour& tour, const CellTour& donor, const Census& census,
                             Random random) {
    cycles_.find(tour, donor, random);
    offers_.clear();
    for (std::uint32_t i = 0; i < cycles_.cycles().size(); ++i) {
        const AlternatingCycles::Cycle& cycle = cycles_.cycles()[i];
        offers_.push_back({score(cycle.gain, cycle_loss(cycle, census)), i, false});
    }
    std::make_heap(offers_.begin(), offers_.end());
    const double quota = tuning::graft_share * static_cast<double>(offers_.size());
    Harvest harvest;
    const std::size_t most_scanned = graft_.scanned() + tuning::scans_per_crossover * tour.size();
    while (!offers_.empty() && static_cast<double>(harvest.grafts) < quota) {
        if (graft_.scanned() > most_scanned) break;
        std::pop_heap(offers_.begin(), offers_.end());
        Offer offer = offers_.back();
        offers_.pop_back();
        const Cost gain = graft_.attempt(tour, cycles_, cycles_.cycles()[offer.cycle]);
        if (gain > 0 && !offer.tried)
            offer = {score(gain, graft_loss(tour, census)), offer.cycle, true};
        if (gain <= 0 || (!offers_.empty() && offer < offers_.front())) {
            graft_.undo(tour);
            if (gain <= 0) continue;
            offers_.push_back(offer);
            std::push_heap(offers_.begin(), offers_.end());
            continue;
        }
        for_each_change(
            graft_, tour, [&](Local a, Local b) { harvest.dropped.push_back({a, b}); },
            [&](Local a, Local b) { harvest.taken.push_back({a, b}); });
        graft_.keep(tour);
        harvest.gain += gain;
        ++harvest.grafts;
    }
    return harvest;
}

}  // namespace tourmatch::search
