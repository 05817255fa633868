#pragma once

#include <cstdint>
#include <string_view>

namespace tourmatch {

/// How the distance between two points is measured. The last six round as TSPLIB does.
enum class Metric : std::uint8_t {
    euclidean,
    manhattan,
    chebyshev,
    haversine,  ///< Kilometres on a sphere of radius 6371.0088, from degrees.
    euc_2d,
    ceil_2d,
    att,
    geo,
    man_2d,
    max_2d,
};

/// The metric's name: lower case, or TSPLIB's upper case.
std::string_view metric_name(Metric metric);

/// The metric of that name, in any letter case. Throws `std::invalid_argument` if there is none.
Metric parse_metric(std::string_view name);

}  // namespace tourmatch
