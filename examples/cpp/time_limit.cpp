// At its time limit, a default method returns the best that it has; an exact one throws.

#include <iostream>
#include <random>
#include <tourmatch/tourmatch.hpp>
#include <vector>

int main() {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> unit;
    std::vector<tourmatch::Point> points(2500);
    for (tourmatch::Point& point : points) point = {unit(random), unit(random)};

    tourmatch::TourOptions hurried;
    hurried.time_limit = 0.2;
    std::cout << tourmatch::tour(points, hurried).order.size() << " points in order\n";

    tourmatch::MatchOptions strict;
    strict.method = tourmatch::MatchMethod::exact;
    strict.time_limit = 0;
    try {
        std::cout << tourmatch::match(points, strict).length << '\n';
    } catch (const tourmatch::TimeoutError&) {
        std::cout << "no time for the proof\n";
    }
}
