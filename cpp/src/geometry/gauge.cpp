#include "geometry/gauge.hpp"

#include "runtime/names.hpp"

namespace tourmatch {
namespace {

constexpr std::array<std::string_view, 10> metric_names{
    "euclidean", "manhattan", "chebyshev", "haversine", "EUC_2D",
    "CEIL_2D",   "ATT",       "GEO",       "MAN_2D",    "MAX_2D"};

constexpr double radians_per_degree = 3.14159265358979323846 / 180;

/// TSPLIB writes degrees.minutes, truncates toward zero, and has its own value of π.
double tsplib_radians(double coordinate) {
    const double degrees = std::trunc(coordinate);
    return 3.141592 * (degrees + 5 * (coordinate - degrees) / 3) / 180;
}

Site unit_vector(double longitude, double latitude) {
    return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
            std::sin(latitude)};
}

}  // namespace

std::string_view metric_name(Metric metric) {
    return metric_names.at(static_cast<std::size_t>(metric));
}

Metric parse_metric(std::string_view name) {
    return parse_name<Metric>("metric", name, metric_names);
}

Gauge::Gauge(Metric metric) : metric_(metric) {
    if (metric == Metric::manhattan || metric == Metric::man_2d) norm_ = Norm::sum;
    if (metric == Metric::chebyshev || metric == Metric::max_2d) norm_ = Norm::largest;
}

Site Gauge::site_on_sphere(const Point& point) const {
    if (metric_ == Metric::geo)
        return unit_vector(tsplib_radians(point.y), tsplib_radians(point.x));
    // One place has one site: a pole has every longitude, and -180 is 180.
    if (std::abs(point.y) == 90) return {0, 0, point.y / 90};
    const double longitude = std::remainder(point.x, 360.0);
    return unit_vector((longitude == -180 ? 180 : longitude) * radians_per_degree,
                       point.y * radians_per_degree);
}

}  // namespace tourmatch
