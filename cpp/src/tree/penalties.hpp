#pragma once

#include <vector>

#include "tree/stops.hpp"

namespace tourmatch {

/// The stops' penalties, and the subgradient step that moves them.
///
/// A cluster that needs one more edge needs all its penalties lowered by about the gap around it,
/// which steps the size of its inner edges would never achieve. So each stop, and each cluster that
/// Kruskal's method forms, moves by its own surplus of edges on its own scale.
class Penalties {
public:
    /// All start at zero. `spanning` is a minimum spanning tree of the stops.
    Penalties(const Stops& stops, const std::vector<Edge>& spanning, Context& context);

    [[nodiscard]] std::vector<double>& values() { return values_; }

    /// Raises the penalties where `degrees` are above two, and lowers them where below.
    void step(const std::vector<Index>& degrees, double size);

private:
    /// A stop or a cluster. The stops come first, and a cluster after all that it holds.
    struct Group {
        Index parent;  // The whole set is its own.
        double scale;
    };

    void drop_faint_clusters();

    Context& context_;
    std::vector<double> values_;
    std::vector<double> surpluses_;  // By stop: degree less two, averaged over recent steps.
    std::vector<Group> groups_;
    std::vector<double> moves_;  // By group.
};

}  // namespace tourmatch
