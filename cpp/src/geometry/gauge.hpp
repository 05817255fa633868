#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "geometry/site.hpp"
#include "tourmatch/metric.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch {

/// A metric, as it applies to sites.
///
/// Each metric is a non-decreasing function, `length`, of a cheap `separation`: the squared
/// straight-line distance, or the L1 or L∞ distance. A search compares and bounds separations, and
/// so serves every metric.
class Gauge {
public:
    explicit Gauge(Metric metric);

    [[nodiscard]] Metric metric() const { return metric_; }
    /// Whether every distance is a whole number.
    [[nodiscard]] bool is_integral() const { return metric_ >= Metric::euc_2d; }
    /// Whether a separation is a squared straight-line distance.
    [[nodiscard]] bool is_straight() const { return norm_ == Norm::squared; }
    [[nodiscard]] bool is_spherical() const {
        return metric_ == Metric::haversine || metric_ == Metric::geo;
    }

    [[nodiscard]] Site site(const Point& point) const {
        return is_spherical() ? site_on_sphere(point) : Site{point.x, point.y, 0};
    }

    [[nodiscard]] double separation(const Site& a, const Site& b) const {
        return norm(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    }

    /// At most the separation of `a` from any site in `box`.
    [[nodiscard]] double separation(const Site& a, const Box& box) const {
        const auto gap = [&](std::size_t axis) {
            return a[axis] - std::min(std::max(a[axis], box.low[axis]), box.high[axis]);
        };
        return norm(gap(0), gap(1), gap(2));
    }

    /// At most the separation of any site in `a` from any in `b`.
    [[nodiscard]] double separation(const Box& a, const Box& b) const {
        const auto gap = [&](std::size_t axis) {
            return std::max({a.low[axis] - b.high[axis], b.low[axis] - a.high[axis], 0.0});
        };
        return norm(gap(0), gap(1), gap(2));
    }

    [[nodiscard]] double length(double separation) const {
        switch (metric_) {
            case Metric::euclidean: return std::sqrt(separation);
            case Metric::manhattan:
            case Metric::chebyshev: return separation;
            case Metric::haversine: return earth_radius * angle(separation);
            case Metric::euc_2d: return round_down(std::sqrt(separation) + 0.5);
            case Metric::ceil_2d: return round_up(std::sqrt(separation));
            case Metric::att: return round_up(std::sqrt(separation / 10));
            case Metric::geo: return round_down(tsplib_earth_radius * angle(separation) + 1);
            case Metric::man_2d:
            case Metric::max_2d: break;
        }
        return round_down(separation + 0.5);
    }

    [[nodiscard]] double distance(const Site& a, const Site& b) const {
        return length(separation(a, b));
    }

private:
    enum class Norm : std::uint8_t { squared, sum, largest };

    static constexpr double earth_radius = 6371.0088;
    static constexpr double tsplib_earth_radius = 6378.388;

    [[nodiscard]] Site site_on_sphere(const Point& point) const;

    [[nodiscard]] double norm(double dx, double dy, double dz) const {
        if (norm_ == Norm::squared) return dx * dx + dy * dy + dz * dz;
        if (norm_ == Norm::sum) return std::abs(dx) + std::abs(dy);
        return std::max(std::abs(dx), std::abs(dy));
    }

    static double angle(double squared_chord) {
        return 2 * std::asin(std::min(1.0, std::sqrt(squared_chord) / 2));
    }

    // Without SSE4.1, std::floor is a library call. From 2^52 up every double is whole.
    static double round_down(double value) {
        return value < 0x1p52 ? static_cast<double>(static_cast<std::int64_t>(value)) : value;
    }

    static double round_up(double value) {
        const double whole = round_down(value);
        return whole + static_cast<double>(whole < value);
    }

    Metric metric_;
    Norm norm_ = Norm::squared;
};

}  // namespace tourmatch
