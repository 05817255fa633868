#include "tree/quick_bounds.hpp"

#include <algorithm>

#include "runtime/ticker.hpp"
#include "tree/careful_sum.hpp"

namespace tourmatch {
namespace {

// Near the antipode, an arc is known to only half the digits of its chord.
constexpr double arc_error = 1e-7;

Index farthest_from(const Instance& instance, Index origin, Context& context) {
    Ticker ticker(context);
    const Site site = instance.site(origin);
    Index farthest = origin;
    double most = 0;
    for (Index i = 0; i < instance.size(); ++i) {
        ticker.tick();
        const double separation = instance.gauge().separation(site, instance.site(i));
        if (separation > most) {
            most = separation;
            farthest = i;
        }
    }
    return farthest;
}

/// How far rounding can take a tour below twice the distance between two of its points.
double rounding_allowance(const Instance& instance) {
    switch (instance.gauge().metric()) {
        case Metric::euc_2d:
        case Metric::man_2d:
        case Metric::max_2d: return 1 + 0.5 * instance.size();
        default: return instance.gauge().is_integral() ? 2 : 0;
    }
}

}  // namespace

double round_trip_bound(const Instance& instance, Context& context) {
    if (instance.size() < 2) return 0;
    const Index end = farthest_from(instance, 0, context);
    const double length = 2 * instance.distance(end, farthest_from(instance, end, context));
    CarefulSum sum;
    sum.add(instance.gauge().is_spherical() ? length * (1 - arc_error) : length);
    sum.add(-rounding_allowance(instance));
    return std::max(0.0, sum.lower_bound());
}

double neighbour_bound(const Stops& stops, const Neighbours& nearest, Context& context) {
    Ticker ticker(context);
    CarefulSum sum;
    for (Index slot = 0; slot < stops.size(); ++slot) {
        ticker.tick();
        const Index* row = nearest.row(slot);
        const bool may_go_back = stops.size() == 2 || stops.repeats[row[0]] > 0;
        sum.add((stops.distance(slot, row[0]) + stops.distance(slot, row[may_go_back ? 0 : 1])) /
                2);
    }
    return sum.lower_bound();
}

}  // namespace tourmatch
