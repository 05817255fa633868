#include <algorithm>
#include <cmath>

#include "geometry/instance.hpp"
#include "tourmatch/tree.hpp"
#include "tree/ascent.hpp"
#include "tree/quick_bounds.hpp"

namespace tourmatch {

double tour_lower_bound(Points points, const Options& options) {
    Context context(options);
    const Instance instance(points, options.metric, context);
    double best = 0;
    const auto record = [&](double bound) {
        if (instance.gauge().is_integral()) bound = std::ceil(bound);
        best = std::max(best, instance.to_caller(bound));
        context.report(best);
    };
    record(round_trip_bound(instance, context));
    try {
        const AbortAtDeadline abort(context);
        const Stops stops = find_stops(instance, context);
        if (stops.size() > 1) {
            ascend(stops, record, context);
        } else if (instance.size() > 1) {
            record(instance.size() * stops.distance(0, 0));
        }
    } catch (const TimeoutError&) {
        if (context.remaining() > 0) throw;  // A callback's own.
    }
    context.finish(best);
    return best;
}

}  // namespace tourmatch
