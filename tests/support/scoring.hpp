// Distances between found curves and exact ones, in units of the local spacing h.
#pragma once

#include "survey.hpp"

#include <faultline/neighbours.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace support {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// In h: a place this near a curve counts as on it.
inline constexpr double match_distance = 2;

struct Score {
    std::size_t curves = 0;
    double rms = 0;        ///< from the found curves to the exact ones; infinite if only one of the two sets is empty
    double hausdorff = 0;  ///< both ways, so that gaps, short ends and false curves all count
    double recall = 1;     ///< the share of the exact curves that was found
    double precision = 1;  ///< the share of the found curves that is real

    [[nodiscard]] bool matches() const { return recall >= 0.95 && precision >= 0.95; }
};

/// The vertices of a line, and points between them a tenth of h apart, each with the length in h that it stands for.
struct Probes {
    Points points;
    std::vector<double> lengths;  ///< of the segment that ends at the point; zero where a line starts

    void add(const Points& line, const Spacing& spacing) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            const Point& from = line[i > 0 ? i - 1 : 0];
            const double length = (line[i] - from).norm() / spacing(from);
            const int parts = 1 + int(10 * length);
            for (int k = 1; k <= parts; ++k) {
                points.push_back(from + (line[i] - from) * (double(k) / parts));
                lengths.push_back(length / parts);
            }
        }
    }
};

inline double distance_to_segment(const Point& p, const Point& a, const Point& b) {
    const double t = a == b ? 0 : std::clamp((p - a).dot(b - a) / (b - a).squaredNorm(), 0.0, 1.0);
    return (p - a - t * (b - a)).norm();
}

inline double distance_to_line(const Point& point, const Points& line) {
    double least = infinity;
    for (std::size_t i = 1; i < line.size(); ++i) {
        least = (std::min)(least, distance_to_segment(point, line[i - 1], line[i]));
    }
    return least;
}

/// Integrals along some curves of their distance to others.
struct Gaps {
    double length = 0, matched = 0, squared = 0, greatest = 0;

    /// A curve matches only those of its own kind.
    Gaps(const std::vector<Curve>& from, const std::vector<Curve>& to, const Spacing& spacing, bool skip_faint_ends) {
        for (const FaultKind kind : {FaultKind::jump, FaultKind::crease}) {
            Probes targets;
            for (const Curve& curve : to) {
                if (curve.kind == kind) targets.add(curve.line, spacing);
            }
            const faultline::NeighbourSearch<double> search(targets.points);
            std::vector<faultline::Neighbour<double>> found;
            for (const Curve& curve : from) {
                if (curve.kind != kind) continue;
                Probes probes;
                probes.add(curve.line, spacing);
                const auto skipped = skip_faint_ends ? std::size_t(curve.faint_ends * double(probes.points.size())) : 0;
                for (std::size_t i = skipped; i + skipped < probes.points.size(); ++i) {
                    const Point& p = probes.points[i];
                    search.nearest(p, 3, found);
                    double distance = infinity;
                    for (const auto& neighbour : found) {
                        const std::size_t j = neighbour.index;
                        const Point& start = targets.points[targets.lengths[j] > 0 ? j - 1 : j];
                        distance = (std::min)(distance, distance_to_segment(p, start, targets.points[j]));
                    }
                    add(distance / spacing(p), probes.lengths[i]);
                }
            }
        }
    }

    void add(double distance, double weight) {
        length += weight;
        if (distance < match_distance) matched += weight;
        if (weight > 0) squared += weight * distance * distance;
        greatest = (std::max)(greatest, distance);
    }

    [[nodiscard]] double matched_share() const { return length > 0 ? matched / length : 1; }
};

inline Score score(const std::vector<Curve>& found, const std::vector<Curve>& exact, const Spacing& spacing) {
    const Gaps stray(found, exact, spacing, /*skip_faint_ends=*/false);
    const Gaps missed(exact, found, spacing, /*skip_faint_ends=*/true);
    const double rms_of_nothing = exact.empty() ? 0 : infinity;
    return {found.size(), stray.length > 0 ? std::sqrt(stray.squared / stray.length) : rms_of_nothing,
            (std::max)(stray.greatest, missed.greatest), missed.matched_share(), stray.matched_share()};
}

template <class Scalar>
Score score(const faultline::Result<Scalar>& result, const Survey& survey) {
    constexpr Scalar tolerance = Scalar(0.002);  // in h, well below any error worth reporting
    std::vector<Curve> found;
    for (const auto& fault : result.faults) {
        Curve& curve = found.emplace_back();
        curve.kind = fault.kind;
        for (const auto& vertex : fault.polyline(tolerance * result.spacing)) {
            curve.line.emplace_back(double(vertex.x()), double(vertex.y()));
        }
    }
    return score(found, survey.faults, survey.spacing);
}

/// The curves of a sketch, scored as faults of the given kind.
inline Score score(const std::vector<faultline::Chain<double>>& chains, const Survey& survey,
                   FaultKind kind = FaultKind::jump) {
    std::vector<Curve> found;
    for (const auto& chain : chains) {
        found.push_back({kind, chain.points});
        if (chain.closure == faultline::Closure::closed) found.back().line.push_back(chain.points.front());
    }
    return score(found, survey.faults, survey.spacing);
}

/// The upper of the two middle values when their number is even.
inline double median(std::vector<double> values) {
    const auto middle = values.begin() + std::ptrdiff_t(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace support
