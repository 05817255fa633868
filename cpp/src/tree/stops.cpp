#include "tree/stops.hpp"

#include <utility>

#include "geometry/hilbert.hpp"
#include "runtime/ticker.hpp"

namespace tourmatch {

Stops find_stops(const Instance& instance, Context& context) {
    Ticker ticker(context);
    std::vector<Site> sites;
    std::vector<Index> repeats;
    sites.reserve(instance.size());
    repeats.reserve(instance.size());
    for (const Index point : hilbert_order(instance.points(), context)) {
        ticker.tick();
        if (!sites.empty() && sites.back() == instance.site(point)) {
            ++repeats.back();
        } else {
            sites.push_back(instance.site(point));
            repeats.push_back(0);
        }
    }
    Stops stops{KdTree(std::move(sites), instance.gauge(), context), {}};
    stops.repeats.reserve(repeats.size());
    for (const Index index : stops.tree.indices()) stops.repeats.push_back(repeats[index]);
    return stops;
}

}  // namespace tourmatch
