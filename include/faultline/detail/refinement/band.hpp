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

/// What the fits take from a sample: its own field, or several fields as one.
struct SampleValue {
    double value;
    Plane plane;
    float roughness;

    static SampleValue of(const Projection& p, std::size_t field) {
        const Field& own = p.level->fields[field];
        return {own.value(p.sample), own.planes[p.sample], own.background(p.sample).roughness};
    }
};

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
    /// read(k) gives the SampleValue of samples[k].
    template <class Read>
    Band(const Trace& trace, const Buffer<Projection>& samples, const Read& read)
        : closure_(trace.closure), arcs_(trace.arcs()) {
        const std::vector<Index> places = make_room(samples);
        for (std::size_t k = 0; k < samples.size(); ++k) store(places[k], samples[k], read(k));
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

    /// A counting sort by side and segment. Each side ends in a pack that is filled up with samples of no window.
    /// Returns the place of each.
    std::vector<Index> make_room(const Buffer<Projection>& found) {
        const auto slot_of = [&](const Projection& p) { return slot(p.hand(), p.segment); };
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
        std::vector<Index> places(found.size());
        for (std::size_t k = 0; k < found.size(); ++k) places[k] = starts_[slot_of(found[k]) + 1]++;
        starts_[arcs_.size()] = right_start;
        return places;
    }

    void store(std::size_t place, const Projection& p, const SampleValue& sample) {
        BandPack& pack = packs_[place / lane_count];
        const std::size_t lane = place % lane_count;
        const Plane& plane = sample.plane;
        pack.x[lane] = p.site().x();
        pack.y[lane] = p.site().y();
        pack.value[lane] = sample.value;
        pack.arc[lane] = mix(arc(p.segment), arc(p.segment + 1), double((std::min)((std::max)(p.share, 0.0F), 1.0F)));
        pack.share[lane] = p.share;
        pack.offset[lane] = p.offset;
        pack.roughness[lane] = sample.roughness;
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
