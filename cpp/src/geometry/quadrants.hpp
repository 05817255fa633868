#pragma once

#include <cmath>
#include <cstddef>

#include "geometry/gauge.hpp"

namespace tourmatch {

/// The four quadrants around a site, each with one of its two bounding rays. On the sphere they
/// follow the two axes that lie closest to the tangent plane.
class Quadrants {
public:
    static constexpr unsigned nowhere = 4;

    Quadrants(const Site& centre, const Gauge& gauge) : centre_(centre) {
        if (!gauge.is_spherical()) return;
        const Site size{std::abs(centre[0]), std::abs(centre[1]), std::abs(centre[2])};
        if (size[0] >= size[1] && size[0] >= size[2]) {
            u_ = 2;
        } else if (size[1] >= size[2]) {
            v_ = 2;
        }
    }

    [[nodiscard]] unsigned of(const Site& site) const {
        const double du = site[u_] - centre_[u_];
        const double dv = site[v_] - centre_[v_];
        if (du > 0 && dv >= 0) return 0;
        if (du <= 0 && dv > 0) return 1;
        if (du < 0 && dv <= 0) return 2;
        return dv < 0 ? 3 : nowhere;
    }

    [[nodiscard]] bool meets(unsigned quadrant, const Box& box) const {
        Site corner = centre_;
        corner[u_] = quadrant == 0 || quadrant == 3 ? box.high[u_] : box.low[u_];
        corner[v_] = quadrant < 2 ? box.high[v_] : box.low[v_];
        return of(corner) == quadrant;
    }

private:
    Site centre_;
    std::size_t u_ = 0;
    std::size_t v_ = 1;
};

}  // namespace tourmatch
