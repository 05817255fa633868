#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tourmatch/points.hpp"

namespace tourmatch::tests {

struct Shape {
    std::string name;
    std::vector<Point> points;
    bool fits_globe;  ///< No coordinate is beyond 90, so every metric takes it.
};

std::vector<Point> uniform_points(std::size_t n);

/// Sets of `n` points with ties, repeats, flat boxes and extreme scales.
std::vector<Shape> awkward_shapes(std::size_t n);

}  // namespace tourmatch::tests
