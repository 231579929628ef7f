// A curve leaves the odd sample on the wrong side. The cut is notched to pass round it.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/disc_index.hpp>
#include <faultline/detail/surface/outline.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/segments.hpp>
#include <faultline/detail/surface/sight.hpp>
#include <faultline/detail/surface/wrong_side.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// A sample beside a segment, in lengths along it and to its left.
struct Bystander {
    Vec place;
    double margin = 0;  ///< by which the cut is to pass beyond it; 0 if it is on the right side

    /// How far from the segment the notch round this sample is, at `along`. It has a flat top, and flanks of 45
    /// degrees.
    [[nodiscard]] double notch_depth(double along) const {
        return std::abs(place.y()) + margin - (std::max)(std::abs(along - place.x()) - margin, 0.0);
    }
};

/// The outline of all the notches, which dips for any sample that one of them would take in wrongly.
inline Segments notched(const Segment& cut, const std::vector<Bystander>& samples) {
    const auto is_in_notch = [&](Vec place, double side, const Bystander& own) {
        return std::any_of(samples.begin(), samples.end(), [&](const Bystander& other) {
            return &other != &own && other.margin > 0 && (other.place.y() > 0) == (side > 0) &&
                   other.notch_depth(place.x()) > std::abs(place.y());
        });
    };
    const double length = cut.length();
    std::vector<Vec> corners;
    for (const Bystander& sample : samples) {
        const double x = sample.place.x(), side = sample.place.y() > 0 ? 1 : -1, depth = sample.notch_depth(x);
        if (sample.margin == 0) {
            if (is_in_notch(sample.place, side, sample)) corners.emplace_back(x, sample.place.y() / 2);
            continue;
        }
        for (const double way : {-1.0, 1.0}) {
            const Vec top(x + way * sample.margin, side * depth), foot(top.x() + way * depth, 0);
            if (!is_in_notch(top, side, sample)) corners.push_back(top);
            if (!is_in_notch(foot, side, sample) && foot.x() > 0 && foot.x() < length) corners.push_back(foot);
        }
    }
    sort_by(corners, [](Vec corner) { return Key{corner.x()}; });
    Segments parts{cut};
    for (const Vec corner : corners) {
        Segment next = parts.back();
        next.from = cut.at(corner.x() / length) + corner.y() * cut.normal();
        if (next.from == parts.back().from || next.from == cut.to) continue;
        next.arc_from = parts.back().arc_to = cut.arc_from + std::clamp(corner.x(), 0.0, length);
        next.first = parts.back().last = false;
        parts.back().to = next.from;
        parts.push_back(next);
    }
    return parts;
}

/// The cuts from `first` up to `end`, which are a short part of one curve.
struct Stretch {
    std::size_t first = 0, end = 0;
    double spacing = 0;
};

/// Each thread needs its own.
class Notcher {
public:
    Notcher(const PointCloud& cloud, const Outline& outline, const Barriers& barriers)
        : cloud_(cloud), cuts_(barriers.cuts), test_(cloud, outline, barriers) {}

    /// What takes the place of its cuts.
    Segments operator()(const Stretch& stretch) {
        const auto [first, end, spacing] = stretch;
        const Segments& all = cuts_.all();
        if (all[first].curve.overlap > 0)
            return {all.begin() + std::ptrdiff_t(first), all.begin() + std::ptrdiff_t(end)};
        const Vec middle = (all[first].from + all[end - 1].to) / 2;
        const Sampling sampling = sampling_at(middle, cloud_);
        const double depth = doubtful_depth(spacing, sampling);
        const Disc disc{middle, (all[end - 1].arc_to - all[first].arc_from) / 2 + depth};
        const std::vector<std::size_t> rivals = cuts_.in({middle, disc.radius + depth}, found_);
        test_.move_to(disc, spacing, sampling);
        cloud_.search().within(middle, disc.radius, found_);
        std::vector<std::vector<Bystander>> beside(end - first);
        for (const auto& neighbour : found_) {
            std::size_t nearest = end;
            double least = square(depth);
            for (const std::size_t k : rivals) {
                const double squared_distance = all[k].squared_distance(cloud_.site(neighbour.index));
                if (squared_distance < least) nearest = k, least = squared_distance;
            }
            if (nearest >= first && nearest < end)
                beside[nearest - first].push_back(bystander(neighbour.index, all[nearest], spacing));
        }
        Segments parts;
        for (std::size_t k = first; k < end; ++k) append(parts, notched(all[k], beside[k - first]));
        return parts;
    }

private:
    Bystander bystander(std::size_t sample, const Segment& cut, double spacing) {
        constexpr double clearance = 0.05;  // in h: about the error of a good curve
        const Vec site = cloud_.site(sample), along = cut.to - cut.from;
        const Vec place = Vec(along.dot(site - cut.from), cross(along, site - cut.from)) / cut.length();
        const double t = cut.foot(site);
        const Vec across = cut.at(t) - (place.y() > 0 ? clearance : -clearance) * spacing * cut.normal();
        const bool is_past_tip = (t == 0 && cut.first) || (t == 1 && cut.last);
        if (is_past_tip || cloud_.is_exact(sample) || !test_.is_on_wrong_side(sample, across)) return {place};
        // The further the curve is off, the less it says of where the wall is. No other sample is passed.
        const double next = (cloud_.site(cloud_.search().nearest<2>(site).back()) - site).norm();
        return {place, (std::min)(clearance * spacing + std::abs(place.y()), next / 2)};
    }

    const PointCloud& cloud_;
    const SegmentIndex& cuts_;
    SideTest test_;
    Found found_;
};

inline Segments notched(Segments cuts, const DiscIndex* bodies, const PointCloud& cloud, const Outline& outline,
                        int threads) {
    constexpr double longest = 3.2;     // in h, of a stretch: one fit of each side serves it all
    constexpr std::size_t block = 128;  // stretches: some milliseconds
    std::vector<Stretch> stretches;
    for (std::size_t k = 0; k < cuts.size(); ++k) {
        const bool goes_on =
            k > 0 && cuts[k].curve.number == cuts[k - 1].curve.number &&
            cuts[k].arc_to - cuts[stretches.back().first].arc_from < longest * stretches.back().spacing;
        if (!goes_on) stretches.push_back({k, k, cloud.spacing_at(cuts[k].at(0.5))});
        ++stretches.back().end;
    }
    std::vector<Segments> parts(stretches.size());
    const SegmentIndex index(std::move(cuts), cloud.spacing());
    for_blocks(parts.size(), block, threads, [&](std::size_t begin, std::size_t end) {
        Notcher notch(cloud, outline, {index, bodies});
        for (std::size_t k = begin; k < end; ++k) parts[k] = notch(stretches[k]);
    });
    return flattened(std::move(parts));
}

}  // namespace faultline::detail::surface
