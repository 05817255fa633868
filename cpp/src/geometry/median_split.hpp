#pragma once

#include "geometry/site.hpp"
#include "runtime/context.hpp"
#include "tourmatch/points.hpp"

namespace tourmatch {

/// Consecutive sites, and the indices that move with them.
struct SiteRun {
    Site* sites;
    Index* indices;
    Index size;
};

/// Reorders a long run so that, along the axis on which a sample of it is widest, no site before
/// `middle` is beyond one from `middle` on. It takes about a pass and a half.
void split_across_widest(const SiteRun& run, Index middle, Context& context);

}  // namespace tourmatch
