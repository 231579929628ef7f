// The samples on both sides of a trace, with their places along and across it.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/projection.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The most packs that a window usually holds. Lists start with room for so many, which spares them their regrowth.
inline constexpr std::size_t usual_packs = 128;

enum class Hand { left, right };

/// The share and the offset are as in Projection.
struct BandSample {
    Vec site;
    double value, share, offset;
};

/// Four samples on one side of a trace.
struct BandPack {
    Pack<double> x, y, value;
    Pack<double> arc;  ///< the length of the trace up to the sample
    Pack<float> share, offset, roughness;
    Pack<float> slope_x, slope_y, misfit, radius;

    [[nodiscard]] Vec site(std::size_t lane) const { return {x[lane], y[lane]}; }
    [[nodiscard]] PlaneLanes planes() const { return {slope_x, slope_y, misfit, radius}; }
};

class Band {
public:
    Band(const Pyramid& pyramid, const Trace& trace)
        : closure_(trace.closure), arcs_(std::size_t(trace.segments()) + 1) {
        for (int k = 0; k < trace.segments(); ++k) arcs_[std::size_t(k) + 1] = arc(k) + trace.chord(k, k + 1).norm();
        pack(samples_beside(pyramid, trace));
    }

    [[nodiscard]] double length() const { return arcs_.back(); }
    [[nodiscard]] double arc(int node) const { return arcs_[std::size_t(node)]; }

    /// Calls visit(sample) for those beside one segment.
    template <class Visit>
    void visit_segment(int segment, const Visit& visit) const {
        for (const Hand hand : {Hand::left, Hand::right}) {
            for (std::size_t i = start(hand, segment), end = start(hand, segment + 1); i < end; ++i) {
                const BandPack& pack = packs_[i / lane_count];
                const std::size_t lane = i % lane_count;
                visit(BandSample{pack.site(lane), pack.value[lane], pack.share[lane], pack.offset[lane]});
            }
        }
    }

    /// Calls visit(pack, along) for the samples on one side within `span` of a place on the trace. `along` is their
    /// distance from it in spans, and is 1 or more in size in the lanes that are to be ignored.
    template <class Visit>
    void visit_around(Hand hand, double centre, double span, const Visit& visit) const {
        const int laps = closure_ == Closure::closed ? 1 : 0;
        const double own_span = laps > 0 ? (std::min)(span, length() / 2) : span, per_span = 1 / span;
        for (int lap = -laps; lap <= laps; ++lap) {
            const double middle = centre + lap * length();
            if (middle + own_span < 0 || middle - own_span > length()) continue;
            const auto first = std::upper_bound(arcs_.begin() + 1, arcs_.end(), middle - own_span) - arcs_.begin() - 1;
            const auto last = std::upper_bound(arcs_.begin(), arcs_.end() - 1, middle + own_span) - arcs_.begin();
            for (std::size_t p = start(hand, int(first)) / lane_count, end = packs_for(start(hand, int(last))); p < end;
                 ++p) {
                const Lanes along =
                    Lanes::of_packs([&](std::size_t lane) { return packs_[p].arc[lane] - middle; }) * per_span;
                visit(packs_[p], if_less(magnitude(along), own_span * per_span, along, 1));
            }
        }
    }

private:
    [[nodiscard]] std::size_t slot(Hand hand, int segment) const {
        return (hand == Hand::left ? 0 : arcs_.size()) + std::size_t(segment);
    }
    [[nodiscard]] std::size_t start(Hand hand, int segment) const { return starts_[slot(hand, segment)]; }

    [[nodiscard]] Buffer<Projection> samples_beside(const Pyramid& pyramid, const Trace& trace) const {
        constexpr std::size_t usual_count = 14;  // of samples tried beside a segment, on its own level
        constexpr double margin = 1.3;           // on half the length of a run, which may bend
        Buffer<Projection> found;
        found.reserve(usual_count * arcs_.size() << unsigned(2 * (trace[0].level - trace[0].sample_level())));
        Neighbours nearby;
        Projector projector(trace);
        for (int first = 0, last = 0; first < trace.segments(); first = last) {
            const double reach = trace[first].reach();
            for (last = first + 1; last < trace.segments() && arc(last) - arc(first) < reach - trace[first].step() / 2;)
                ++last;
            const int middle = (first + last) / 2;
            const double half = (std::max)(arc(last) - arc(middle), arc(middle) - arc(first));
            const Level& level = pyramid[trace[middle].sample_level()];
            level.gather(trace.point(middle), Vec(reach, margin * half).norm(), trace[middle].sample_spacing, nearby);
            projector.project(level, nearby, {first, last}, reach, found);
        }
        return found;
    }

    /// A counting sort by side and segment. Each side ends in a pack that is filled up with samples of no window.
    void pack(const Buffer<Projection>& found) {
        const auto slot_of = [&](const Projection& p) {
            return slot(p.offset > 0 ? Hand::left : Hand::right, p.segment);
        };
        starts_.assign(2 * arcs_.size() + 1, 0);
        for (const Projection& p : found) ++starts_[slot_of(p) + 1];
        Index total = 0;
        for (std::size_t s = 0; s + 1 < starts_.size(); ++s) {
            if (s == arcs_.size()) total = Index(packs_for(total) * lane_count);
            total += std::exchange(starts_[s + 1], total);
        }
        packs_.resize(packs_for(total));
        BandPack filling{};
        filling.arc.fill(std::numeric_limits<double>::infinity());
        filling.roughness.fill(1);
        if (const Index left_end = starts_[arcs_.size()]; left_end > 0) packs_[packs_for(left_end) - 1] = filling;
        if (total > 0) packs_.back() = filling;
        const Index right_start = starts_[arcs_.size() + 1];
        for (const Projection& p : found) store(starts_[slot_of(p) + 1]++, p);
        starts_[arcs_.size()] = right_start;
    }

    void store(std::size_t place, const Projection& p) {
        BandPack& pack = packs_[place / lane_count];
        const std::size_t lane = place % lane_count;
        const Plane& plane = p.level->planes[p.sample];
        pack.x[lane] = p.level->site(p.sample).x();
        pack.y[lane] = p.level->site(p.sample).y();
        pack.value[lane] = p.level->value(p.sample);
        pack.arc[lane] = mix(arc(p.segment), arc(p.segment + 1), double((std::min)((std::max)(p.share, 0.0F), 1.0F)));
        pack.share[lane] = p.share;
        pack.offset[lane] = p.offset;
        pack.roughness[lane] = p.level->background(p.sample).roughness;
        pack.slope_x[lane] = plane.slope_x;
        pack.slope_y[lane] = plane.slope_y;
        pack.misfit[lane] = plane.misfit;
        pack.radius[lane] = plane.radius;
    }

    Closure closure_;
    std::vector<double> arcs_;   // the length up to each node, and up to the first again if closed
    Buffer<BandPack> packs_;     // the left side and then the right, each in order of the segments
    std::vector<Index> starts_;  // the first sample of each segment on each side
};

}  // namespace faultline::detail
