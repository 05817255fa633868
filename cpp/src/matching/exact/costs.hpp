#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "geometry/gauge.hpp"

namespace tourmatch {

/// A length or a dual, in whole units. LEMON compares with no tolerance, so it gets integers.
using Cost = std::int64_t;

/// Turns distances into costs, rounding down, so that duals also hold for the true distances.
///
/// The unit comes from the length of a known matching, not from the bounding box, where one far
/// point would cost the others their precision. No optimum has a pair longer than that matching,
/// so costs are capped a little above it, and no sum overflows.
class Costs {
public:
    /// Every cost is a multiple of this, which keeps the duals whole.
    static constexpr Cost grain = 4;

    Costs(const Gauge& gauge, double known_length) : gauge_(gauge) {
        if (known_length > 0) exponent_ = std::ilogb(known_length) - known_bits;
        if (gauge.is_integral()) exponent_ = std::max(exponent_, 0);
        scale_ = std::ldexp(1.0, -exponent_);
    }

    /// A cost of 1 is a length of 2 to this power.
    [[nodiscard]] int exponent() const { return exponent_ - 2; }
    [[nodiscard]] double length(Cost cost) const {
        return std::ldexp(static_cast<double>(cost), exponent());
    }

    [[nodiscard]] Cost of(double separation) const {
        return grain * static_cast<Cost>(std::min(gauge_.length(separation) * scale_, cap));
    }
    [[nodiscard]] Cost between(const Site& a, const Site& b) const {
        return of(gauge_.separation(a, b));
    }

    /// Whether rounding is too small to matter to a matching of that length and number of pairs.
    [[nodiscard]] bool resolve(double length, std::size_t pairs) const {
        if (length == 0 || (gauge_.is_integral() && exponent_ == 0)) return true;
        if (Costs(gauge_, length).exponent_ >= exponent_) return true;
        return !gauge_.is_integral() && static_cast<double>(pairs) <= tolerance * length * scale_;
    }

private:
    static constexpr int known_bits = 55;
    static constexpr double cap = 0x1.8p56;
    static constexpr double tolerance = 1e-10;

    Gauge gauge_;
    int exponent_ = 0;
    double scale_ = 1;
};

}  // namespace tourmatch
