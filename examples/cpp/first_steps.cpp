#include <iostream>
#include <tourmatch/tourmatch.hpp>
#include <vector>

int main() {
    const std::vector<tourmatch::Point> corners{{0, 0}, {3, 4}, {3, 0}, {0, 4}};
    std::cout << "tour " << tourmatch::tour(corners).length;
    std::cout << ", matching " << tourmatch::match(corners).length;
    std::cout << ", tree " << tourmatch::spanning_tree(corners).length << '\n';
}
