#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

namespace tourmatch {

/// A point as the algorithms see it: (x, y, 0) in the plane, or a unit vector on the sphere.
using Site = std::array<double, 3>;

/// An axis-parallel box; empty until it includes a site.
struct Box {
    static constexpr double infinity = std::numeric_limits<double>::infinity();

    Site low{infinity, infinity, infinity};
    Site high{-infinity, -infinity, -infinity};

    void include(const Site& site) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            low[axis] = std::min(low[axis], site[axis]);
            high[axis] = std::max(high[axis], site[axis]);
        }
    }

    [[nodiscard]] double extent(std::size_t axis) const { return high[axis] - low[axis]; }

    [[nodiscard]] std::size_t widest_axis() const {
        const std::size_t wider = extent(1) > extent(0) ? 1 : 0;
        return extent(2) > extent(wider) ? 2 : wider;
    }
};

}  // namespace tourmatch
