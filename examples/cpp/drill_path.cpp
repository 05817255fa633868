// A drill moves both axes at once, so the longer move sets the time.

#include <iostream>
#include <tourmatch/tourmatch.hpp>
#include <vector>

int main() {
    const std::vector<tourmatch::Point> holes{{4, 1}, {0, 0}, {9, 1}, {2, 2}, {7, 0}};
    tourmatch::PathOptions options;
    options.metric = tourmatch::Metric::chebyshev;
    options.start = 1;
    const tourmatch::Tour path = tourmatch::path(holes, options);

    const char* gap = "";
    for (const tourmatch::Index hole : path.order) {
        std::cout << gap << hole;
        gap = " ";
    }
    std::cout << ": " << path.length << (path.optimal ? ", proven\n" : "\n");
}
