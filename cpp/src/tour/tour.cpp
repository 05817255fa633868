#include "tourmatch/tour.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "geometry/lengths.hpp"
#include "runtime/names.hpp"
#include "tour/checks.hpp"
#include "tour/christofides.hpp"
#include "tour/decomposition.hpp"
#include "tour/karp.hpp"
#include "tour/route.hpp"
#include "tour/serpentine.hpp"
#include "tour/strip.hpp"

namespace tourmatch {
namespace {

constexpr std::array<std::string_view, 7> method_names{
    "auto", "exact", "decomposition", "strip", "serpentine", "karp", "christofides"};

void refuse_what_the_method_ignores(const TourOptions& options) {
    const TourMethod method = options.method;
    const std::string_view name = method_name(method);
    const bool searches = method == TourMethod::automatic;
    const bool has_cells = method == TourMethod::decomposition ||
                           method == TourMethod::serpentine || method == TourMethod::karp;
    refuse_argument(options.effort && !searches, "effort", name);
    refuse_argument(options.initial && !searches, "initial", name);
    refuse_argument(options.cell_size && !has_cells, "cell_size", name);
    refuse_argument(!options.fixed_edges.empty() && !searches && method != TourMethod::exact,
                    "fixed_edges", name);
}

/// The job of a tour or a path, with `hub_edges` to fix the ends of a path.
search::Job pose(const Instance& instance, const TourOptions& options, bool open,
                 std::vector<Edge> hub_edges) {
    search::Job job(instance, open);
    check_index("start", options.start, instance.size());
    std::vector<Edge> edges = std::move(hub_edges);
    for (const Edge& edge : options.fixed_edges) {
        for (const Index end : edge) check_index("fixed_edges", end, instance.size());
        edges.push_back(edge);
    }
    job.fixed_edges = as_paths(std::move(edges), job.size());
    if (options.initial) {
        check_order("initial", *options.initial, instance.size());
        job.initial = options.initial;
        if (open) job.initial->push_back(job.hub());
        check_has_edges(*job.initial, options.fixed_edges);
    }
    return job;
}

/// Keeps the promise that a tour is within the strip tour's bound, even if it was cut short.
void hold_to_strip_bound(const Instance& instance, std::vector<Index>& order, Context& context) {
    Box box;
    for (Index i = 0; i < instance.size(); ++i) box.include(instance.site(i));
    const double side = instance.gauge().distance({}, {box.extent(box.widest_axis()), 0, 0});
    const double length = order_length(instance, order, true, context);
    if (length <= side * std::sqrt(2.0 * instance.size())) return;
    std::vector<Index> strips = strip_tour(instance, context);
    if (order_length(instance, strips, true, context) < length) order = std::move(strips);
}

Route route_by_method(const search::Job& job, const TourOptions& options, Context& context) {
    const Instance& instance = job.instance;
    if (options.method == TourMethod::automatic) {
        Route route = automatic_route(job, options, context);
        if (!route.optimal && !job.open && job.fixed_edges.empty()) {
            hold_to_strip_bound(instance, route.order, context);
        }
        return route;
    }
    const AbortAtDeadline abort(context);
    switch (options.method) {
        case TourMethod::strip: return {strip_tour(instance, context)};
        case TourMethod::serpentine: return {serpentine_tour(instance, options.cell_size, context)};
        case TourMethod::decomposition:
            return {decomposition_tour(instance, options.cell_size, context)};
        case TourMethod::karp: return {karp_tour(instance, options.cell_size, context)};
        case TourMethod::christofides: return {christofides_tour(instance, context)};
        case TourMethod::automatic:
        case TourMethod::exact: break;
    }
    return exact_route(job, context);
}

Tour hand_over(const Instance& instance, Route route, bool closed, TourMethod method,
               Context& context) {
    const double length = instance.to_caller(order_length(instance, route.order, closed, context));
    context.finish(length);
    return {std::move(route.order), length, closed, route.optimal || length == 0, method};
}

void check_ends(const PathOptions& options, Index size) {
    check_index("end", options.end, size);
    if (options.start && options.start == options.end && size > 1) {
        throw std::invalid_argument(
            "start and end are the same point; a tour returns to its start");
    }
    if (!options.initial || options.initial->empty()) return;
    const auto fits = [&](Index first, Index last) {
        return options.start.value_or(first) == first && options.end.value_or(last) == last;
    };
    const std::vector<Index>& initial = *options.initial;
    if (!fits(initial.front(), initial.back()) && !fits(initial.back(), initial.front())) {
        throw std::invalid_argument("initial must run from the given start to the given end");
    }
}

}  // namespace

std::string_view method_name(TourMethod method) {
    return method_names.at(static_cast<std::size_t>(method));
}

TourMethod parse_tour_method(std::string_view name) {
    return parse_name<TourMethod>("method", name, method_names);
}

Tour tour(Points points, const TourOptions& options) {
    refuse_what_the_method_ignores(options);
    Context context(options);
    const Instance instance(points, options.metric, context);
    Route route = route_by_method(pose(instance, options, false, {}), options, context);
    if (options.start) {
        std::vector<Index>& order = route.order;
        std::rotate(order.begin(), std::find(order.begin(), order.end(), *options.start),
                    order.end());
    }
    return hand_over(instance, std::move(route), true, options.method, context);
}

Tour path(Points points, const PathOptions& options) {
    if (options.method != TourMethod::automatic && options.method != TourMethod::exact) {
        throw std::invalid_argument("method '" + std::string(method_name(options.method)) +
                                    "' cannot make a path; choose auto or exact");
    }
    refuse_what_the_method_ignores(options);
    Context context(options);
    const Instance instance(points, options.metric, context);
    check_ends(options, instance.size());
    std::vector<Edge> hub_edges;
    for (const std::optional<Index>& end : {options.start, options.end}) {
        if (end) hub_edges.push_back({*end, instance.size()});
    }
    Route route =
        route_by_method(pose(instance, options, true, std::move(hub_edges)), options, context);
    std::vector<Index>& order = route.order;
    cut_at_hub(order);
    if ((options.start && order.front() != options.start) ||
        (options.end && order.back() != options.end)) {
        std::reverse(order.begin(), order.end());
    }
    return hand_over(instance, std::move(route), false, options.method, context);
}

double tour_length(Points points, const std::vector<Index>& order, Metric metric, bool closed) {
    const Options options;
    Context context(options);
    const Instance instance(points, metric, context);
    check_order("order", order, instance.size());
    return instance.to_caller(order_length(instance, order, closed, context));
}

}  // namespace tourmatch
