#pragma once

#include <cstdint>

namespace tourmatch {

/// A SplitMix64 generator, which unlike the standard distributions is the same on every platform.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
        return bits ^ (bits >> 31U);
    }

    /// An integer in [0, bound), for a bound below 2^32.
    template <class Integer>
    Integer below(Integer bound) {
        return static_cast<Integer>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
    }

    /// A number in [0, 1).
    double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

private:
    std::uint64_t state_;
};

}  // namespace tourmatch
