#include "matching/exact/certificate.hpp"

namespace tourmatch {

Certificate zero_certificate(Index points) {
    return {std::vector<Cost>(points), std::vector<Index>(points, Forest::none), 0};
}

Certificate make_certificate(const Forest& forest, const std::vector<Index>& indices,
                             int exponent) {
    const Index points = forest.vertices();
    Certificate certificate = zero_certificate(points);
    certificate.exponent = exponent;
    // Each blossom's new number, or, if it is dropped, that of the nearest one around it.
    std::vector<Index> numbers(forest.size() - points);
    const auto parent_of = [&](Index node) {
        const Index parent = forest[node].parent;
        return parent == Forest::none ? parent : numbers[parent - points];
    };
    for (Index blossom = points; blossom < forest.size(); ++blossom) {
        Index number = parent_of(blossom);
        if (forest[blossom].dual > 0) {
            certificate.parents.push_back(number);
            number = static_cast<Index>(certificate.duals.size());
            certificate.duals.push_back(forest[blossom].dual);
        }
        numbers[blossom - points] = number;
    }
    for (Index v = 0; v < points; ++v) {
        certificate.duals[indices[v]] = forest[v].dual;
        certificate.parents[indices[v]] = parent_of(v);
    }
    return certificate;
}

}  // namespace tourmatch
