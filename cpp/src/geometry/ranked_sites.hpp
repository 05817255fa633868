#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "geometry/median_split.hpp"

namespace tourmatch {

/// A short run of sites, sorted once along each axis. A part's box and median are then known at
/// once, and a split is one pass over small integers.
///
/// A *part* is a range of positions that splits have produced. Every axis's list holds the same
/// sites there, each in its own order.
class RankedSites {
public:
    static constexpr std::size_t capacity = 1U << 16U;

    /// Only the first `axes` coordinates may differ between sites.
    RankedSites(const SiteRun& run, std::size_t axes);

    [[nodiscard]] Box box(Index begin, Index end) const;

    /// Splits the part [begin, end) at `middle`, the lower sites along `axis` first.
    void split(Index begin, Index middle, Index end, std::size_t axis);

    /// Reorders the run, so that each part's sites are at its positions.
    void write_back() const;

private:
    struct Entry {
        std::array<std::uint16_t, 3> ranks;
        std::uint16_t position;  // In the run.
    };

    SiteRun run_;
    std::size_t axes_;
    std::array<std::vector<Entry>, 3> lists_;
    std::vector<Entry> spare_;
};

}  // namespace tourmatch
