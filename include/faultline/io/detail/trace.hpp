// A fault as every writer gives it: vertices close to its spline, with f on each side.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/io/coordinates.hpp>
#include <faultline/io/detail/wrapping.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail::io {

constexpr const char* name_of(FaultKind kind) { return kind == FaultKind::jump ? "jump" : "crease"; }

/// At `share` of the way from one station of a profile to another.
template <class Scalar>
struct ProfilePlace {
    std::size_t from = 0, to = 0;
    Scalar share = 0;

    /// The member of `stations` here; NaN if there are too few of them.
    template <class Item>
    [[nodiscard]] Scalar of(const std::vector<Item>& stations, Scalar Item::*member,
                            const Wrapping<Scalar>& wrapping = {}) const {
        if (to >= stations.size()) return std::numeric_limits<Scalar>::quiet_NaN();
        return wrapping.between(stations[from].*member, stations[to].*member, share);
    }
};

template <class Scalar>
Scalar jump_at(const ProfilePlace<Scalar>& place, const Fault<Scalar>& fault, const Result<Scalar>& result) {
    Wrapping<Scalar> about_zero;  // a norm does not wrap
    if (result.period && result.field_names.empty()) about_zero = {result.period, -*result.period / 2};
    const Scalar jump = place.of(fault.profile, &Station<Scalar>::jump, about_zero);
    const Scalar plain = place.of(fault.profile, &Station<Scalar>::jump);
    return about_zero.period && plain == *about_zero.period / 2 ? plain : jump;  // half a turn keeps its sign
}

template <class Scalar>
struct Trace {
    Points<Scalar> vertices;   ///< a closed curve repeats its first
    std::vector<Scalar> left;  ///< for each vertex; NaN if the fault has no profile
    std::vector<Scalar> right;
    std::vector<Scalar> width;
    std::vector<Scalar> uncertainty;
    std::vector<Scalar> jump_error;
    std::vector<Scalar> heave;
    std::vector<Scalar> top;
    std::vector<Scalar> foot;
    std::vector<ProfilePlace<Scalar>> places;  ///< for what only some results have

    /// Adds the vertex at `share` of the way from one station to the next.
    void add(const Point<Scalar>& vertex, const Station<Scalar>& from, const Station<Scalar>& to, Scalar share,
             const Wrapping<Scalar>& wrapping) {
        const auto between = [&](Scalar Station<Scalar>::*member, const Wrapping<Scalar>& range = {}) {
            return range.between(from.*member, to.*member, share);
        };
        vertices.push_back(vertex);
        left.push_back(between(&Station<Scalar>::left, wrapping));
        right.push_back(between(&Station<Scalar>::right, wrapping));
        width.push_back(between(&Station<Scalar>::width));
        uncertainty.push_back(between(&Station<Scalar>::uncertainty));
        jump_error.push_back(between(&Station<Scalar>::jump_error));
        heave.push_back(between(&Station<Scalar>::heave));
        top.push_back(between(&Station<Scalar>::top, wrapping));
        foot.push_back(between(&Station<Scalar>::foot, wrapping));
    }
};

template <class Scalar>
Scalar distance_to_segment(const Point<Scalar>& point, const Point<Scalar>& from, const Point<Scalar>& to) {
    const auto norm = [](const Point<Scalar>& v) { return std::hypot(v.x(), v.y()); };
    const Scalar length = norm(to - from);
    if (!(length > 0)) return norm(point - from);
    const Point<Scalar> direction = (to - from) / length;
    return norm(point - from - std::clamp(direction.dot(point - from), Scalar(0), length) * direction);
}

/// Adds parameters in (from, to], halving until each chord is within `tolerance` of the curve at its quarter points.
template <class Scalar>
void subdivide(const CubicSpline<Scalar>& curve, Scalar from, Scalar to, Scalar tolerance, std::vector<Scalar>& ts) {
    constexpr Scalar epsilon = std::numeric_limits<Scalar>::epsilon();
    const auto stretched = [&](Scalar t) {
        const Point<Scalar> point = curve(t);
        return Point<Scalar>(point.x(), curve.aspect() * point.y());
    };
    const Point<Scalar> start = stretched(from);
    const Point<Scalar> end = stretched(to);
    const Scalar reachable = (std::max)(tolerance, 4 * epsilon * start.cwiseAbs().maxCoeff());
    const auto strays = [&](Scalar share) {
        return distance_to_segment(stretched(from + share * (to - from)), start, end) > reachable;
    };
    if (to - from > 4 * epsilon && (strays(Scalar(0.5)) || strays(Scalar(0.25)) || strays(Scalar(0.75)))) {
        subdivide(curve, from, (from + to) / 2, tolerance, ts);
        subdivide(curve, (from + to) / 2, to, tolerance, ts);
    } else {
        ts.push_back(to);
    }
}

/// The stations of the profile, extended to both ends. Without a profile, points about `spacing` apart.
template <class Scalar>
std::vector<Station<Scalar>> stations_to_trace(const Fault<Scalar>& fault, Scalar spacing) {
    std::vector<Station<Scalar>> stations = fault.profile;
    if (stations.empty()) {
        constexpr Scalar most_steps = 100000;  // far more than samples can support along one curve
        const auto steps = std::size_t(std::clamp(fault.length() / spacing, Scalar(1), most_steps));
        stations.resize(steps + 1);
        for (std::size_t i = 0; i <= steps; ++i) {
            stations[i].t = Scalar(i) / Scalar(steps);
            stations[i].left = stations[i].right = stations[i].uncertainty = stations[i].jump_error =
                std::numeric_limits<Scalar>::quiet_NaN();
        }
    }
    stations.insert(stations.begin(), Station<Scalar>(stations.front()))->t = 0;
    stations.emplace_back(Station<Scalar>(stations.back())).t = 1;
    return stations;
}

/// Every station is a vertex. Stations are about one local spacing apart, so their distance sets the tolerance
/// wherever the samples are denser than the median `spacing`.
template <class Scalar>
Trace<Scalar> trace(const Fault<Scalar>& fault, Scalar spacing, const OutputCoordinates<Scalar>& coordinates,
                    const Wrapping<Scalar>& wrapping = {}) {
    // The promise is 0.01 h. The margin is for what lies between the quarter points, and for stations further apart.
    constexpr auto tolerance_in_spacings = Scalar(0.004);
    require_positive("result.spacing", spacing);
    const std::vector<Station<Scalar>> stations = stations_to_trace(fault, spacing);
    Trace<Scalar> line;
    line.add(fault.curve(0), stations.front(), stations.front(), 0, wrapping);
    line.places.push_back({});
    const auto in_profile = [&](std::size_t i) { return std::clamp<std::size_t>(i, 1, stations.size() - 2) - 1; };
    std::vector<Scalar> ts;
    for (std::size_t i = 1; i < stations.size(); ++i) {
        const Station<Scalar>& from = stations[i - 1];
        const Station<Scalar>& to = stations[i];
        if (!(to.t > from.t)) continue;
        const Scalar local_spacing = (std::min)(spacing, (to.t - from.t) * fault.length());
        ts.clear();
        subdivide(fault.curve, from.t, to.t, tolerance_in_spacings * local_spacing, ts);
        for (const Scalar t : ts) {
            const Scalar share = (t - from.t) / (to.t - from.t);
            line.add(fault.curve(t), from, to, share, wrapping);
            line.places.push_back({in_profile(i - 1), in_profile(i), share});
        }
    }
    if (fault.closed()) line.vertices.back() = line.vertices.front();
    if (coordinates.transform) coordinates.transform(line.vertices);
    const auto is_finite = [](const Point<Scalar>& vertex) { return vertex.allFinite(); };
    if (line.vertices.size() != line.left.size() ||
        !std::all_of(line.vertices.begin(), line.vertices.end(), is_finite)) {
        refuse("coordinates.transform must leave ", line.left.size(), " finite vertices, but does not");
    }
    return line;
}

}  // namespace faultline::detail::io
