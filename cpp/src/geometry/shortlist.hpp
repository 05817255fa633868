#pragma once

#include <array>
#include <cstddef>

#include "geometry/neighbours.hpp"

namespace tourmatch {

/// The nearest slots offered so far, nearest first.
class Shortlist {
public:
    static constexpr std::size_t widest_row = 32;

    explicit Shortlist(std::size_t capacity) : capacity_(capacity) {
        separations_.fill(Box::infinity);
        slots_.fill(Neighbours::none);
    }

    [[nodiscard]] double reach() const { return separations_[capacity_ - 1]; }
    [[nodiscard]] Index operator[](std::size_t i) const { return slots_[i]; }
    void widen(std::size_t capacity) { capacity_ = capacity; }

    void offer(Index slot, double separation) {
        if (separation >= reach()) return;
        std::size_t i = capacity_ - 1;
        for (; i > 0 && separations_[i - 1] > separation; --i) {
            separations_[i] = separations_[i - 1];
            slots_[i] = slots_[i - 1];
        }
        separations_[i] = separation;
        slots_[i] = slot;
    }

private:
    std::size_t capacity_;
    std::array<double, widest_row> separations_{};
    std::array<Index, widest_row> slots_{};
};

}  // namespace tourmatch
