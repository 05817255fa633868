// tourmatch._core: each function returns the fields of the facade's result, in their order.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <cstdint>
#include <exception>
#include <optional>
#include <string>

#include "arrays.hpp"
#include "options.hpp"
#include "tourmatch/tourmatch.hpp"

namespace tourmatch::bindings {
namespace {

template <class Work>
auto without_gil(const Work& work) {
    const py::gil_scoped_release unlock;
    return work();
}

py::tuple bind_route(const Coordinates& xy, py::handle controls, py::handle search,
                     const std::string& method, bool closed, std::optional<Index> start,
                     std::optional<Index> end, std::optional<double> cell_size,
                     const Indices& fixed_edges) {
    auto options = read_options<PathOptions>(controls, search);
    options.method = parse_tour_method(method);
    options.start = start;
    options.end = end;
    options.cell_size = cell_size;
    options.fixed_edges = to_edges(fixed_edges);
    const Points points = to_points(xy);
    const Tour result =
        without_gil([&] { return closed ? tour(points, options) : path(points, options); });
    return py::make_tuple(to_array<std::int64_t>(result.order), result.length, result.closed,
                          result.optimal, method_name(result.method));
}

double bind_tour_length(const Coordinates& xy, const Indices& order, const std::string& metric,
                        bool closed) {
    const Points points = to_points(xy);
    const std::vector<Index> indices = to_order(order);
    return without_gil([&] { return tour_length(points, indices, parse_metric(metric), closed); });
}

py::object to_fields(const std::optional<Certificate>& certificate) {
    if (!certificate) return py::none();
    return py::make_tuple(to_array<std::int64_t>(certificate->duals),
                          to_array<std::int64_t>(certificate->parents), certificate->exponent,
                          certificate->whole_solves);
}

py::tuple bind_match(const Coordinates& xy, py::handle controls, const std::string& method,
                     bool skip_odd, std::optional<double> cell_size) {
    auto options = read_options<MatchOptions>(controls);
    options.method = parse_match_method(method);
    options.odd = skip_odd ? Odd::skip : Odd::error;
    options.cell_size = cell_size;
    const Points points = to_points(xy);
    const Matching result = without_gil([&] { return match(points, options); });
    return py::make_tuple(to_array(result.pairs), result.length, result.unmatched, result.optimal,
                          result.lower_bound, to_fields(result.certificate),
                          method_name(result.method));
}

py::tuple bind_spanning_tree(const Coordinates& xy, py::handle controls) {
    const auto options = read_options<Options>(controls);
    const Points points = to_points(xy);
    const Tree result = without_gil([&] { return spanning_tree(points, options); });
    return py::make_tuple(to_array(result.edges), result.length);
}

double bind_tour_lower_bound(const Coordinates& xy, py::handle controls) {
    const auto options = read_options<Options>(controls);
    const Points points = to_points(xy);
    return without_gil([&] { return tour_lower_bound(points, options); });
}

py::tuple bind_order_strokes(const Coordinates& ends, py::handle controls, py::handle search,
                             std::optional<std::array<double, 2>> start, bool flip) {
    auto options = read_options<StrokeOptions>(controls, search);
    if (start) options.start = Point{(*start)[0], (*start)[1]};
    options.flip = flip;
    const Points points = to_points(ends);
    const StrokeOrder result = without_gil([&] { return order_strokes(points, options); });
    return py::make_tuple(to_array<std::int64_t>(result.order), to_array<bool>(result.flipped),
                          result.travel);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate_timeout(std::exception_ptr thrown) {
    try {
        if (thrown) std::rethrow_exception(thrown);
    } catch (const TimeoutError& error) {
        PyErr_SetString(PyExc_TimeoutError, error.what());
    }
}

void define(py::module_& core) {
    using py::literals::operator""_a;
    py::register_local_exception_translator(translate_timeout);
    core.attr("VERSION") = TOURMATCH_VERSION;
    core.attr("MAX_POINTS") = max_points;
    core.def("route", bind_route, "xy"_a, "controls"_a, "search"_a, "method"_a, "closed"_a,
             "start"_a, "end"_a, "cell_size"_a, "fixed_edges"_a);
    core.def("tour_length", bind_tour_length, "xy"_a, "order"_a, "metric"_a, "closed"_a);
    core.def("match", bind_match, "xy"_a, "controls"_a, "method"_a, "skip_odd"_a, "cell_size"_a);
    core.def("spanning_tree", bind_spanning_tree, "xy"_a, "controls"_a);
    core.def("tour_lower_bound", bind_tour_lower_bound, "xy"_a, "controls"_a);
    core.def("order_strokes", bind_order_strokes, "ends"_a, "controls"_a, "search"_a, "start"_a,
             "flip"_a);
}

}  // namespace
}  // namespace tourmatch::bindings

PYBIND11_MODULE(_core, core) { tourmatch::bindings::define(core); }
