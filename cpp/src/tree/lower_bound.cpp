#include "tourmatch/tree.hpp"

namespace tourmatch {

double tour_lower_bound(Points points, const Options& options) {
    return spanning_tree(points, options).length;
}

}  // namespace tourmatch
