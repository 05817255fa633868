#include "matching/exact/costs.hpp"

namespace tourmatch {
namespace {

// Half of the promised relative error; the rest is left to the distances themselves.
constexpr double tolerance = 5e-10;
// Keeps the scale finite. Distances this small have no significant digits left.
constexpr int least_exponent = -1000;

/// At least the distance between two sites, in their norm, for each unit of the metric.
double norm_per_length(Metric metric) {
    if (metric == Metric::att) return std::sqrt(10.0);
    return metric == Metric::haversine || metric == Metric::geo ? 1 / 6371.0 : 1;
}

/// How much of a length the metric may round away.
double rounding(Metric metric) {
    const bool nearest =
        metric == Metric::euc_2d || metric == Metric::man_2d || metric == Metric::max_2d;
    return nearest ? 0.5 : 0;
}

}  // namespace

Costs::Costs(const Gauge& gauge, double known_length) : gauge_(gauge) {
    if (known_length > 0) exponent_ = std::ilogb(known_length) - known_bits;
    exponent_ = std::max(exponent_, gauge.is_integral() ? 0 : least_exponent);
    scale_ = std::ldexp(1.0, -exponent_);
    const double norm = norm_per_length(gauge.metric()) * (1 + 1e-14);
    stride_ = norm / scale_;
    allowance_ = norm * rounding(gauge.metric()) + (is_exact() ? 0 : stride_);
    squared_ = gauge.separation(Site{2, 0, 0}, Site{}) > 2;
}

bool Costs::resolve(double length, std::size_t pairs) const {
    if (length == 0 || Costs(gauge_, length).exponent_ >= exponent_) return true;
    return !gauge_.is_integral() && static_cast<double>(pairs) <= tolerance * length * scale_;
}

}  // namespace tourmatch
