// Sorts the curves into those that part the samples and those that bend the trend.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/detail/surface/segments.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// In h: a sample this close lies on a line. It allows for rounded coordinates, and few samples do so by chance.
inline constexpr double on_a_line = 0.01;

struct Breaks {
    Segments cuts;   ///< sharp jumps, and creases whose heights are known, so that each side can be fitted alone
    Segments bends;  ///< ramps, and the other creases
};

/// Whether samples lie all along a curve, as where a surveyor has shot the toe of a bank.
inline bool is_surveyed(const Segments& curve, const PointCloud& cloud) {
    constexpr double widest_gap = 3;        // in h, on average: eight times as many samples as by chance
    constexpr std::size_t least_count = 3;  // likewise on a short curve
    const double spacing = curve.front().curve.spacing, tolerance = on_a_line * spacing;
    std::size_t count = 0;
    double length = 0;
    Found found;
    for (const Segment& segment : curve) {
        length += segment.length();
        cloud.search().within(segment.at(0.5), segment.length() / 2 + tolerance, found);
        for (const auto& neighbour : found) {
            const Vec site = cloud.site(neighbour.index);
            const bool is_on_next = !segment.last && (site - segment.to).norm() < tolerance;
            count += std::size_t(segment.squared_distance(site) < square(tolerance) && !is_on_next);
        }
    }
    return count >= least_count && double(count) * widest_gap * spacing >= length;
}

inline Breaks breaks_of(const std::vector<Polyline>& curves, const PointCloud& cloud) {
    constexpr double least_ramp = 1.5;  // in h: a narrower one holds too few samples to show its shape
    Breaks breaks;
    for (std::size_t c = 0; c < curves.size(); ++c) {
        Segments parts = segments_of(curves[c], c, cloud);
        if (parts.empty()) continue;
        const double spacing = parts.front().curve.spacing;
        const bool is_jump = curves[c].kind == FaultKind::jump;
        const bool cuts = is_jump ? curves[c].width < least_ramp * spacing : is_surveyed(parts, cloud);
        for (Segment& part : parts) part.curve.overlap = is_jump ? 0 : on_a_line * spacing;
        append(cuts ? breaks.cuts : breaks.bends, std::move(parts));
    }
    return breaks;
}

}  // namespace faultline::detail::surface
