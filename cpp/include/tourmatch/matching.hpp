#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "tourmatch/options.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch {

enum class MatchMethod : std::uint8_t {
    automatic,      ///< The optimum, or the best found within the time limit. Named "auto".
    exact,          ///< The optimum, or `TimeoutError`.
    decomposition,  ///< Algorithm 2 of Supowit, Reingold and Plaisted.
    strip,
    serpentine,
    greedy,
    rectangle,
    spiral_rack,
};

std::string_view method_name(MatchMethod method);

/// The method of that name. Throws `std::invalid_argument` if there is none.
MatchMethod parse_match_method(std::string_view name);

/// What to do with an odd number of points.
enum class Odd : std::uint8_t { error, skip };

/// An option that the method cannot honour is an error.
struct MatchOptions : Options {
    MatchMethod method = MatchMethod::automatic;
    Odd odd = Odd::error;
    std::optional<double> cell_size;  ///< Points per cell, for the methods with cells.
};

struct Matching {
    std::vector<Edge> pairs;
    double length = 0;
    std::optional<Index> unmatched;
    bool optimal = false;  ///< True only when proven.
    std::optional<double> lower_bound;
    MatchMethod method = MatchMethod::automatic;
};

/// Pairs the points so that the pairs' total length is least, or short.
Matching match(Points points, const MatchOptions& options = {});

}  // namespace tourmatch
