#include "shapes.hpp"

#include <cmath>
#include <random>

namespace tourmatch::tests {

std::vector<Point> uniform_points(std::size_t n) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> unit;
    std::vector<Point> points(n);
    for (Point& point : points) point = {unit(random), unit(random)};
    return points;
}

std::vector<Shape> awkward_shapes(std::size_t n) {
    std::vector<Shape> shapes;
    const auto add = [&](const char* name, bool fits_globe, Point (*place)(Point, int)) {
        std::vector<Point> points = uniform_points(n);
        int index = 0;
        for (Point& point : points) point = place(point, index++);
        shapes.push_back({name, points, fits_globe});
    };
    add("uniform", true, [](Point p, int) { return Point{180 * p.x - 90, 180 * p.y - 90}; });
    add("grid", true, [](Point, int i) { return Point{std::fmod(i, 13), std::floor(i / 13.0)}; });
    add("line", true, [](Point p, int) { return Point{90 * p.x, 0}; });
    add("circle", true, [](Point, int i) { return Point{90 * std::cos(i), 90 * std::sin(i)}; });
    add("one place", true, [](Point, int) { return Point{7, 7}; });
    add("few places", true, [](Point p, int) { return Point{std::floor(3 * p.x), 0}; });
    add("poles", true, [](Point p, int i) { return Point{p.x, i % 2 == 0 ? 90.0 : -90.0}; });
    add("far clusters", false, [](Point p, int i) { return Point{p.x + 1e10 * (i % 3), p.y}; });
    add("far outlier", false, [](Point p, int i) { return i == 0 ? Point{1e18, -1e18} : p; });
    add("geometric", true,
        [](Point p, int i) { return Point{std::ldexp(p.x, -i), std::ldexp(p.y, -i)}; });
    add("huge", false, [](Point p, int) { return Point{p.x * 1e300, p.y * -1e300}; });
    add("tiny", true, [](Point p, int) { return Point{p.x * 1e-300, p.y * 1e-300}; });
    add("subnormal", true, [](Point p, int) { return Point{p.x * 1e-320, p.y * 1e-320}; });
    return shapes;
}

}  // namespace tourmatch::tests
