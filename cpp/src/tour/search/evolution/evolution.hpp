#pragma once

#include <functional>

#include "runtime/random.hpp"
#include "tour/search/cell/cell_tour.hpp"
#include "tour/search/deadline.hpp"

namespace tourmatch::search {

/// Improves the tour of a cell, the *champion*, from a population of fresh local optima.
///
/// Members graft from each other until they agree. The champion takes what it can from them in each
/// generation, so it is the best tour at any time; it gives nothing, or they would all soon copy
/// it. `report` gets its gain so far. The result does not depend on the number of threads.
void evolve(const Network& network, const Cell& cell, CellTour& champion, std::size_t population,
            Random random, Deadline deadline, const std::function<void(double)>& report);

}  // namespace tourmatch::search
