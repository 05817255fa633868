#pragma once

#include <cstddef>
#include <functional>

#include "geometry/placed.hpp"
#include "runtime/buffer.hpp"

namespace tourmatch {

/// Writes the cells of `count` points.
using CellsOf = std::function<void(const Point* points, std::size_t count, Cell* cells)>;

/// Orders the points of one crowded cell, which come in input order.
using ArrangeCrowd = std::function<void(Placed* begin, Placed* end)>;

/// A `CellsOf` from a function of one point.
template <class CellOf>
CellsOf each_point(CellOf cell_of) {
    return [cell_of](const Point* points, std::size_t count, Cell* cells) {
        for (std::size_t i = 0; i < count; ++i) cells[i] = cell_of(points[i]);
    };
}

/// A cell with more points than this is crowded: too many for an insertion sort.
constexpr std::size_t crowd = 8;

/// The points in order of cell, in time and memory linear in their number, however many cells there
/// are. Within a cell they are in order of height, unless it is crowded.
Buffer<Placed> sort_by_cell(Points points, Cell cell_count, const CellsOf& cells_of,
                            const ArrangeCrowd& arrange_crowd, Context& context);

/// The end of the cell that starts at `begin`.
template <class Pointer>
Pointer end_of_cell(Pointer begin, Pointer end) {
    Pointer next = begin + 1;
    while (next != end && next->cell == begin->cell) ++next;
    return next;
}

}  // namespace tourmatch
