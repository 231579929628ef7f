// Whether two points are on the same side of the jumps between them, as a weight that leaps nowhere else.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/disc_index.hpp>
#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/segments.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// What parts the samples.
struct Barriers {
    const SegmentIndex& cuts;
    const DiscIndex* bodies = nullptr;  ///< the holes, if they are walls
};

/// The barriers in one place.
class Sight {
public:
    Sight() = default;

    /// For points in `disc`.
    Sight(const Barriers& barriers, const Disc& disc, Found& found) : centre_(disc.centre) {
        constexpr double end_reach = 1.42;  // radii: from further off, no chord of the disc fills a right angle
        if (barriers.bodies != nullptr) bodies_ = barriers.bodies->meeting(disc);
        for (const std::size_t k : barriers.cuts.in({disc.centre, end_reach * disc.radius}, found)) {
            const Segment& cut = barriers.cuts.all()[k];
            if (cut.first) ends_.push_back(cut.from);
            if (cut.last) ends_.push_back(cut.to);
            if (cut.squared_distance(centre_) <= square(disc.radius)) add(cut);
        }
        constexpr double blind_reach = 1.06;  // radii: likewise for the blind angle
        const auto may_blind = [&](Vec end) { return Disc{centre_, blind_reach * disc.radius}.holds(end); };
        blinding_ends_ = std::stable_partition(ends_.begin(), ends_.end(), may_blind) - ends_.begin();
        if (curves_.size() > 1) sort_by(curves_, [](const Curve& curve) { return Key{curve.squared_distance}; });
    }

    [[nodiscard]] bool is_clear() const { return cuts_.empty() && ends_.empty() && bodies_.empty(); }
    [[nodiscard]] const Segments& cuts() const { return cuts_; }

    /// 0 across a barrier, and 1 in the open. It fades to 0 before the line of sight touches the end of a cut, so an
    /// end casts no sharp shadow.
    [[nodiscard]] double between(Vec a, Vec b) const {
        double weight = past_barriers(a, b);
        for (auto end = ends_.begin(); end != ends_.end() && weight > 0; ++end) {
            const double dot = (a - *end).dot(b - *end);
            if (dot < 0)
                weight *=
                    eased(1 - dot / (blind_cosine * std::sqrt((a - *end).squared_norm() * (b - *end).squared_norm())));
        }
        return weight;
    }

    /// Whether that weight is positive, which is quicker to tell.
    [[nodiscard]] bool sees(Vec a, Vec b) const {
        const auto blinds = [&](Vec end) {
            const double dot = (a - end).dot(b - end);
            return -dot * std::abs(dot) > square(blind_cosine) * (a - end).squared_norm() * (b - end).squared_norm();
        };
        return std::none_of(ends_.begin(), ends_.begin() + blinding_ends_, blinds) && past_barriers(a, b) > 0;
    }

    /// Whether a point belongs to both sides of a cut.
    [[nodiscard]] bool is_shared(Vec point) const {
        const auto shares = [&](const Segment& cut) {
            return cut.curve.overlap > 0 && cut.squared_distance(point) < square(cut.curve.overlap);
        };
        return std::any_of(cuts_.begin(), cuts_.end(), shares);
    }

private:
    /// Of the angle at an end: 143 degrees, so nothing leaks past a junction.
    static constexpr double blind_cosine = -0.8;

    /// The cuts from `first` up to `end`, which are all of one curve.
    struct Curve {
        std::size_t first = 0, end = 0;
        Box box = {};
        double squared_distance = HUGE_VAL;  ///< from the centre
    };
    struct Crossing {
        double distance;  ///< from the start of the line of sight
        double arc;
    };

    void add(const Segment& cut) {
        if (cuts_.empty() || cuts_.back().curve.number != cut.curve.number) curves_.push_back({cuts_.size()});
        cuts_.push_back(cut);
        Curve& curve = curves_.back();
        curve.end = cuts_.size();
        curve.box.include(cut.from);
        curve.box.include(cut.to);
        curve.squared_distance = (std::min)(curve.squared_distance, cut.squared_distance(centre_));
    }

    [[nodiscard]] double past_barriers(Vec a, Vec b) const {
        constexpr double core = 0.6;  // of the radius of a body's disc: the cores overlap, and no line passes them
        const double reach = (std::max)((a - centre_).squared_norm(), (b - centre_).squared_norm());
        Box box{a, a};
        box.include(b);
        double weight = 1;
        for (const Curve& curve : curves_) {
            if (curve.squared_distance > reach || weight == 0) break;
            if (box.meets(curve.box)) weight *= past_curve(a, b, curve);
        }
        for (const Disc& body : bodies_) {
            const double share = Segment{a, b}.squared_distance(body.centre) / square(body.radius);
            if (share < 1) weight = (std::min)(weight, eased((std::sqrt(share) - core) / (1 - core)));
        }
        return weight;
    }

    /// 1 or 0, without a branch.
    static int crossings_of(Vec a, Vec b, const Segment& cut) {
        const Vec along = cut.to - cut.from;
        return int((cross(b - a, cut.from - a) > 0) != (cross(b - a, cut.to - a) > 0)) &
               int((cross(along, b - cut.from) > 0) != (cross(along, a - cut.from) > 0));
    }

    [[nodiscard]] double past_curve(Vec a, Vec b, const Curve& curve) const {
        int crossings = 0;
        for (std::size_t k = curve.first; k < curve.end; ++k) crossings += crossings_of(a, b, cuts_[k]);
        if (crossings == 0) return 1;
        double weight = crossings % 2 == 0 ? past_bends(a, b, curve) : 0;
        const double overlap = cuts_[curve.first].curve.overlap;
        for (std::size_t k = curve.first; k < curve.end && overlap > 0; ++k) {
            weight = (std::max)(weight, eased(1 - std::sqrt(cuts_[k].squared_distance(b)) / overlap));
        }
        return weight;
    }

    /// A curve that is crossed and crossed back hides by the length of the way round. So a bend casts no sharp shadow,
    /// and yet a thin polygon or a spit parts its two shores.
    [[nodiscard]] double past_bends(Vec a, Vec b, const Curve& curve) const {
        constexpr double longest_detour = 0.5;  // in h: a gentle bend is open, and the end of a spit leaks no further
        std::vector<Crossing> crossings;
        for (std::size_t k = curve.first; k < curve.end; ++k) {
            const Segment& cut = cuts_[k];
            if (crossings_of(a, b, cut) == 0) continue;
            const double from = cross(b - a, cut.from - a), t = from / (from - cross(b - a, cut.to - a));
            const Crossing crossing{(cut.at(t) - a).norm(), mix(cut.arc_from, cut.arc_to, t)};
            const auto is_later = [&](const Crossing& other) { return other.distance > crossing.distance; };
            crossings.insert(std::find_if(crossings.begin(), crossings.end(), is_later), crossing);
        }
        const CurveTraits& traits = cuts_[curve.first].curve;
        double detour = 0;
        for (std::size_t k = 1; k < crossings.size(); k += 2) {
            const double arc = std::abs(crossings[k].arc - crossings[k - 1].arc);
            detour += (std::min)(arc, traits.circuit - arc) - (crossings[k].distance - crossings[k - 1].distance);
        }
        return eased(1 - detour / (longest_detour * traits.spacing));
    }

    Vec centre_;
    Segments cuts_;
    std::vector<Curve> curves_;  // nearest first, since those hide most
    std::vector<Vec> ends_;
    std::ptrdiff_t blinding_ends_ = 0;  // the first few
    std::vector<Disc> bodies_;
};

}  // namespace faultline::detail::surface
