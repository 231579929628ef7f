// Whether two points are on the same side of the jumps between them, as a weight that leaps nowhere else.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/disc_index.hpp>
#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/surface/segment_index.hpp>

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
    Sight(const Barriers& barriers, const Disc& disc, Found& found) {
        constexpr double end_reach = 1.42;  // radii: from further off, no chord of the disc fills a right angle
        if (barriers.bodies != nullptr) bodies_ = barriers.bodies->meeting(disc);
        for (const std::size_t k : barriers.cuts.in({disc.centre, end_reach * disc.radius}, found)) {
            const Segment& cut = barriers.cuts.all()[k];
            if (cut.first) ends_.push_back(cut.from);
            if (cut.last) ends_.push_back(cut.to);
            if (cut.squared_distance(disc.centre) <= square(disc.radius)) cuts_.push_back(cut);
        }
    }

    [[nodiscard]] bool is_clear() const { return cuts_.empty() && ends_.empty() && bodies_.empty(); }
    [[nodiscard]] const Segments& cuts() const { return cuts_; }

    /// 0 across a barrier, and 1 in the open. It fades to 0 before the line of sight touches the end of a cut, so an
    /// end casts no sharp shadow.
    [[nodiscard]] double between(Vec a, Vec b) const {
        constexpr double blind_cosine = -0.8;  // of the angle at the end: 143 degrees, so nothing leaks past a junction
        double weight = 1;
        for (const Vec end : ends_) {
            const double dot = (a - end).dot(b - end);
            if (dot >= 0) continue;
            weight *= eased(1 - dot / (blind_cosine * std::sqrt((a - end).squared_norm() * (b - end).squared_norm())));
        }
        constexpr double core = 0.6;  // of the radius of a body's disc: the cores overlap, and no line passes them
        const Segment line{a, b};
        for (const Disc& body : bodies_) {
            const double share = line.squared_distance(body.centre) / square(body.radius);
            if (share < 1) weight = (std::min)(weight, eased((std::sqrt(share) - core) / (1 - core)));
        }
        return weight > 0 && !parted(a, b) ? weight : 0;
    }

private:
    /// A curve that is crossed and crossed back parts nothing, so its bends cast no shadows either.
    [[nodiscard]] bool parted(Vec a, Vec b) const {
        int crossings = 0;
        for (std::size_t k = 0; k < cuts_.size(); ++k) {
            const Segment& cut = cuts_[k];
            if (crossings != 0 && cut.curve != cuts_[k - 1].curve) return true;
            if ((cross(b - a, cut.from - a) > 0) == (cross(b - a, cut.to - a) > 0)) continue;
            const Vec along = cut.to - cut.from;
            crossings += int(cross(along, b - cut.from) > 0) - int(cross(along, a - cut.from) > 0);
        }
        return crossings != 0;
    }

    Segments cuts_;
    std::vector<Vec> ends_;
    std::vector<Disc> bodies_;
};

}  // namespace faultline::detail::surface
