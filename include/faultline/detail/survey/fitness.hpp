// Whether samples are fit to be searched.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/field.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/result.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// Fewer samples cannot hold two sides and a fault between them.
inline constexpr std::size_t least_samples = 30;

/// The gap between neighbouring numbers of type Scalar at the largest coordinate, in the local frame.
template <class Scalar>
double coordinate_resolution(const Frame& frame) {
    const long double largest =
        (std::max)(std::abs(frame.x_origin), frame.aspect * std::abs(frame.y_origin)) + frame.length_unit;
    return double(std::ldexp(1.0L, std::ilogb(largest)) / frame.length_unit * std::numeric_limits<Scalar>::epsilon());
}

inline bool are_collinear(const Points<double>& sites, double resolution) {
    constexpr double least_breadth = 1e-9;  // of the extent, which is about 1: beyond any survey that is not a line
    constexpr double roundings = 4;  // in resolutions: how far rounding may put a site off the line through two others
    const Vec first = sites.front();
    const auto nearer_first = [&](const Vec& a, const Vec& b) {
        return (a - first).squared_norm() < (b - first).squared_norm();
    };
    const auto off_line_to = [&](const Vec& end) {
        return std::any_of(sites.begin(), sites.end(), [&, direction = (end - first).normalized()](const Vec& site) {
            return std::abs(cross(direction, site - first)) > (std::max)(least_breadth, roundings * resolution);
        });
    };
    if (!nearer_first(sites.back(), first + Vec(1, 0))) return !off_line_to(sites.back());  // far enough to aim at
    return !off_line_to(*std::max_element(sites.begin(), sites.end(), nearer_first));
}

template <class Scalar>
Status status_of(const Samples<double>& samples) {
    if (samples.size() < least_samples) return Status::too_few_samples;
    // Coordinates so coarse that they hide the breadth of a survey are an error of their own.
    constexpr double coarsest = 1e-4;  // of the extent
    const double resolution = (std::min)(coordinate_resolution<Scalar>(samples.frame()), coarsest);
    if (are_collinear(samples.sites(), resolution)) return Status::collinear_sites;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        if (samples.value(i) != samples.value(0)) return Status::ok;
    }
    return Status::constant_values;
}

/// Refuses a value so large that the slopes of all the others would vanish beside it.
inline void require_comparable_values(const Field& field, long double unit) {
    constexpr double least_usual = 1e-25;  // of the largest: leaves ten digits above the least float
    const double usual = field.median([&](std::size_t i) { return std::abs(field.value(i)); });
    const auto count_above = [&](double size) {
        std::size_t count = 0;
        for (std::size_t i = 0; i < field.size(); ++i) count += std::size_t(std::abs(field.value(i)) > size);
        return count;
    };
    // A peak that decays smoothly to nothing has values of every size between.
    constexpr double gap_top = 1e-8, gap_bottom = 1e-16;  // of the largest
    if (usual > 0 && usual < least_usual && count_above(gap_top) == count_above(gap_bottom)) {
        refuse("values exceed ", unit, " though most are near ", usual * unit, "; is that a mark for no data?");
    }
}

/// Refuses samples whose faults Scalar could not express. `spacing` is in the local frame.
template <class Scalar>
void require_representable(Frame frame, const std::vector<FieldPlan>& fields, double spacing) {
    constexpr long double headroom = 1024;        // lengths, jumps and slopes may be this many units
    constexpr double coarsest_resolution = 0.25;  // in h: rounding to this would double the error of a curve
    const long double largest = (std::numeric_limits<Scalar>::max)() / headroom;
    for (const FieldPlan& field : fields) frame.value_unit = (std::max)(frame.value_unit, field.unit);
    if (frame.value_unit > largest) {
        refuse("values exceed ", frame.value_unit, ", too near the limit of their type; is that a mark for no data?");
    }
    if (frame.length_unit > largest)
        refuse("sites span over ", frame.length_unit, ", too near the limit of their type");
    if (frame.slope_unit() > largest) {
        refuse("values of ", frame.value_unit, " over distances of ", frame.length_unit,
               " give slopes too near the limit of their type");
    }
    const double resolution = coordinate_resolution<Scalar>(frame);
    if (resolution > coarsest_resolution * spacing) {
        refuse("sites are too coarse for their spacing of ", spacing * frame.length_unit, ": their type resolves only ",
               resolution * frame.length_unit, " at these coordinates. Use a wider type, or subtract an origin first");
    }
}

}  // namespace faultline::detail
