#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tourmatch/points.hpp"
#include "tourmatch/tour.hpp"

namespace tourmatch {

struct StrokeOptions : SearchOptions {
    std::optional<Point> start;  ///< Where the pen rests at first.
    bool flip = true;            ///< Whether a stroke may be drawn backwards.
    /// An order of the strokes to improve, in place of the order given.
    std::optional<std::vector<Index>> initial;
};

struct StrokeOrder {
    std::vector<Index> order;
    std::vector<std::uint8_t> flipped;  ///< 1 where the stroke `order[i]` is drawn backwards.
    double travel = 0;                  ///< Pen-up length, from `start` if given, with no way back.
};

/// Orders strokes to cut pen-up travel; never worse than the order given.
///
/// Stroke i runs from `ends[2 * i]` to `ends[2 * i + 1]`.
StrokeOrder order_strokes(Points ends, const StrokeOptions& options = {});

}  // namespace tourmatch
