#include "geometry/instance.hpp"

#include <stdexcept>
#include <string>

#include "runtime/parallel.hpp"

namespace tourmatch {
namespace {

// Between these magnitudes, the square of a difference of coordinates is a normal double.
constexpr double largest_safe = 1e100;
constexpr double smallest_safe = 1e-100;
// Scaled input has its largest coordinate near 2^330, just under largest_safe, which leaves the
// most room for small differences.
constexpr int scaled_exponent = 330;
// Beside such a coordinate, differences under about 1e-154 are lost in squaring. A length above
// this keeps its digits all the same.
constexpr double shortest_trusted = 1e-130;

constexpr std::size_t sites_per_task = 1U << 16U;

[[noreturn]] void refuse_row(std::size_t row, const std::string& cause) {
    throw std::invalid_argument("points: row " + std::to_string(row) + " " + cause);
}

void check_row(std::size_t row, const Point& point, const Gauge& gauge) {
    if (std::isnan(point.x) || std::isnan(point.y)) refuse_row(row, "is NaN");
    if (std::isinf(point.x) || std::isinf(point.y)) refuse_row(row, "is infinite");
    if (gauge.metric() == Metric::haversine && std::abs(point.y) > 90) {
        refuse_row(row,
                   "has a latitude beyond 90 degrees; haversine takes longitude, then latitude: "
                   "are the columns swapped?");
    }
    if (gauge.is_integral() && std::max(std::abs(point.x), std::abs(point.y)) > largest_safe) {
        refuse_row(row, "is beyond 1e100, too large for a metric that rounds to whole numbers");
    }
}

}  // namespace

Instance::Instance(Points points, Metric metric, Context& context)
    : points_(points), gauge_(metric) {
    if (points.size() > max_points) {
        throw std::invalid_argument("points: " + std::to_string(points.size()) +
                                    " is more than the limit of 100 million");
    }
    const double largest_plain_y = metric == Metric::haversine ? 90 : largest_safe;
    double largest = 0;
    bool extreme = false;
    for (std::size_t row = 0; row < points.size(); ++row) {
        const double x = std::abs(points[row].x);
        const double y = std::abs(points[row].y);
        largest = std::max(largest, std::max(x, y));
        if (x >= smallest_safe && x <= largest_safe && y >= smallest_safe && y <= largest_plain_y) {
            continue;
        }
        check_row(row, points[row], gauge_);
        extreme = extreme || (x > 0 && x < smallest_safe) || (y > 0 && y < smallest_safe);
    }
    if (gauge_.is_spherical()) {
        sphere_sites_.resize(points.size());
        parallel_blocks(context, points.size(), sites_per_task,
                        [&](std::size_t begin, std::size_t end) {
                            for (std::size_t i = begin; i < end; ++i)
                                sphere_sites_[i] = gauge_.site(points[i]);
                        });
    } else if (!gauge_.is_integral() && (extreme || largest > largest_safe)) {
        rescale(largest);
    }
}

void Instance::rescale(double largest) {
    exponent_ = std::ilogb(largest) - scaled_exponent;
    scaled_.reserve(points_.size());
    const auto scale = [this](double value) {
        const double scaled = std::ldexp(value, -exponent_);
        may_underflow_ = may_underflow_ || (value != 0 && std::abs(scaled) < smallest_safe);
        return scaled;
    };
    for (const Point& point : points_) scaled_.push_back({scale(point.x), scale(point.y)});
    points_ = scaled_;
}

std::vector<Site> Instance::sites() const {
    std::vector<Site> sites;
    sites.reserve(points_.size());
    for (Index i = 0; i < size(); ++i) sites.push_back(site(i));
    return sites;
}

double Instance::to_caller(double length) const {
    if (may_underflow_ && length < shortest_trusted) {
        throw std::invalid_argument(
            "points: the largest coordinate is over 1e229 times the length, too wide a range for "
            "64-bit floats; move the points nearer to the origin, or leave out the far ones");
    }
    const double result = std::ldexp(length, exponent_);
    if (std::isinf(result)) {
        throw std::invalid_argument("points: too far apart, the length overflows a 64-bit float");
    }
    return result;
}

}  // namespace tourmatch
