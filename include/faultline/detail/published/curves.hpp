// The published method's curves: the flagged samples are narrowed, and then ordered.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/outline.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/curve/trace_through.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/narrowing.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/ordering.hpp>

#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Points, each with the spacing of the samples there.
struct Cloud {
    Points<double> points;
    std::vector<double> spacings;
};

inline Cloud narrowed_cloud(const Pyramid& pyramid, const Indicator& indicator) {
    const Level& level = pyramid.finest();
    Points<double> flagged;
    for (std::size_t i = 0; i < level.size(); ++i) {
        if (indicator.flag(i) == SampleFlag::flagged) flagged.push_back(level.site(i));
    }
    constexpr std::size_t block = sample_block / 8;  // each spacing is a search for many neighbours
    std::vector<double> spacings(flagged.size());
    for_each_index(flagged.size(), block, pyramid.threads(),
                   [&](std::size_t i) { spacings[i] = level.search.spacing(flagged[i]); });
    return {narrow(flagged, spacings, pyramid.threads()), spacings};
}

/// Flagged samples stop short of the edge of the data by chance, by as much as they leave gaps anywhere.
inline Traces carried_to_edges(const Vicinity& vicinity, std::size_t t) {
    constexpr double usual_gap = 3;  // in h
    Trace trace = vicinity.traces[t];
    for (Node& node : trace.nodes) node.set_spacings(vicinity.pyramid.finest().spacing_at(node.position));
    for (const auto end : {End::tail, End::head}) reach_edge(vicinity.pyramid, trace, end, usual_gap);
    return {trace};
}

template <class Surroundings>
Traces ordered_curves(const Surroundings& surroundings, const Cloud& cloud) {
    const NeighbourSearch<double> search(cloud.points);
    Traces rough;
    for (const Chain<double>& chain : order_points(cloud.points, cloud.spacings))
        rough.push_back(trace_through(chain, FaultKind::jump,
                                      [&](const Vec& point) { return cloud.spacings[search.nearest<1>(point)[0]]; }));
    return flattened(surroundings.of_each(rough, Around::whole, &carried_to_edges));
}

}  // namespace faultline::detail
