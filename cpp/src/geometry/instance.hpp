#pragma once

#include <cmath>
#include <vector>

#include "geometry/gauge.hpp"
#include "runtime/context.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch {

/// Checked points with their metric: what every method is given.
///
/// Coordinates are finite and at most about 1e100, so squares and sums of distances are safe. More
/// extreme input is scaled by a power of two, which is exact; `to_caller` undoes that for a length.
class Instance {
public:
    /// Throws `std::invalid_argument`, naming the row, for a point that the metric cannot take.
    Instance(Points points, Metric metric, Context& context);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;

    [[nodiscard]] Index size() const { return static_cast<Index>(points_.size()); }
    [[nodiscard]] Points points() const { return points_; }
    [[nodiscard]] const Gauge& gauge() const { return gauge_; }

    [[nodiscard]] Site site(Index i) const {
        return sphere_sites_.empty() ? Site{points_[i].x, points_[i].y, 0} : sphere_sites_[i];
    }

    [[nodiscard]] std::vector<Site> sites() const;

    [[nodiscard]] double distance(Index i, Index j) const {
        return gauge_.distance(site(i), site(j));
    }

    /// A length in the caller's units. Throws `std::invalid_argument` if a double cannot hold it.
    [[nodiscard]] double to_caller(double length) const;

    /// The caller's lengths are ours times 2 to this power.
    [[nodiscard]] int exponent() const { return exponent_; }

private:
    void rescale(double largest);

    Points points_;
    Gauge gauge_;
    int exponent_ = 0;            // The caller's coordinates are ours times 2^exponent_.
    bool may_underflow_ = false;  // Some coordinate is too small to square, even when scaled.
    std::vector<Point> scaled_;
    std::vector<Site> sphere_sites_;
};

}  // namespace tourmatch
