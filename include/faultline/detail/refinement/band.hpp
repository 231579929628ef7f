// The samples on both sides of a trace, with their places along and across it.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail {

struct BandSample {
    Vec site;
    double value;
    const Plane* plane;
    float roughness;
    int segment;    ///< the nearest segment of the trace
    double share;   ///< where on that segment, from 0 to 1; beyond that around the outside of a bend
    double offset;  ///< the distance from the trace, positive on its left
};

class Band {
public:
    Band(const Pyramid& pyramid, const Trace& trace) : closure_(trace.closure), arcs_{0} {
        for (int k = 0; k < trace.segments(); ++k) arcs_.push_back(arcs_.back() + trace.chord(k, k + 1).norm());
        std::vector<BandSample> found;
        Neighbours nearby;
        std::vector<Vec> points;
        for (int first = 0, last = 0; first < trace.segments(); first = last) {
            const double reach = trace[first].reach();
            for (last = first + 1; last < trace.segments() && arc(last) - arc(first) < reach - trace[first].step() / 2;)
                ++last;
            points.clear();
            for (int k = first - 1; k <= last + 1; ++k) points.push_back(trace.point(k));
            const int middle = (first + last) / 2;
            const double half = (std::max)(arc(last) - arc(middle), arc(middle) - arc(first));
            const Level& level = pyramid[trace[middle].sample_level()];
            level.gather(trace.point(middle), std::hypot(reach, 1.3 * half), trace[middle].sample_spacing, nearby);
            for (const auto& neighbour : nearby) {
                const std::size_t i = neighbour.index;
                BandSample sample{
                    level.site(i), level.value(i), &level.planes[i], level.background(i).roughness, 0, 0, 0};
                if (!locate(sample, sample.site, trace, first, points)) continue;
                if (std::abs(sample.offset) < reach) found.push_back(sample);
            }
        }
        starts_.assign(arcs_.size() + 1, 0);
        for (const BandSample& sample : found) ++starts_[std::size_t(sample.segment) + 2];
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        samples_.resize(found.size());
        for (const BandSample& sample : found) samples_[starts_[std::size_t(sample.segment) + 1]++] = sample;
    }

    /// In order of their segments.
    [[nodiscard]] const std::vector<BandSample>& samples() const { return samples_; }

    [[nodiscard]] double length() const { return arcs_.back(); }
    [[nodiscard]] double arc(int node) const { return arcs_[std::size_t(node)]; }
    [[nodiscard]] double arc(const BandSample& sample) const {
        return mix(arc(sample.segment), arc(sample.segment + 1), std::clamp(sample.share, 0.0, 1.0));
    }

    template <class Visit>
    void visit_segment(int segment, const Visit& visit) const {
        for (std::size_t i = starts_[std::size_t(segment)]; i < starts_[std::size_t(segment) + 1]; ++i)
            visit(samples_[i]);
    }

    /// Calls visit(sample, its distance along the trace from `centre`) for the samples within `span` of it.
    template <class Visit>
    void visit_around(double centre, double span, const Visit& visit) const {
        const int laps = closure_ == Closure::closed ? 1 : 0;
        if (laps > 0) span = (std::min)(span, length() / 2);
        for (int lap = -laps; lap <= laps; ++lap) {
            const double middle = centre + lap * length();
            if (middle + span < 0 || middle - span > length()) continue;
            const auto first = std::upper_bound(arcs_.begin() + 1, arcs_.end(), middle - span) - arcs_.begin() - 1;
            const auto last = std::upper_bound(arcs_.begin(), arcs_.end() - 1, middle + span) - arcs_.begin();
            for (std::size_t i = starts_[std::size_t(first)]; i < starts_[std::size_t(last)]; ++i) {
                const double along = arc(samples_[i]) - middle;
                if (std::abs(along) < span) visit(samples_[i], along);
            }
        }
    }

private:
    /// Projects a site on the trace. `points` are the nodes of a run of segments from `first` on, and one more at each
    /// end. False unless the site falls beside that run.
    static bool locate(BandSample& sample, const Vec& site, const Trace& trace, int first,
                       const std::vector<Vec>& points) {
        std::size_t best = 0;
        double least = (site - points[0]).squared_norm();
        for (std::size_t p = 1; p < points.size(); ++p) {
            const double squared_distance = (site - points[p]).squared_norm();
            best = squared_distance < least ? p : best;
            least = (std::min)(least, squared_distance);
        }
        const int last = first + int(points.size()) - 3;
        int nearest = first - 1 + int(best);
        if (!trace.closed()) nearest = std::clamp(nearest, 0, trace.size() - 1);
        if (nearest < first || nearest > last) return false;
        const Vec from_node = site - trace.point(nearest), tangent = trace.chord(nearest - 1, nearest + 1);
        sample.segment = from_node.dot(tangent) < 0 ? nearest - 1 : nearest;
        if (sample.segment < first || sample.segment >= last) return false;
        const Vec chord = trace.chord(sample.segment, sample.segment + 1),
                  from_start = site - trace.point(sample.segment);
        if (!(chord.squared_norm() > 0)) return false;
        sample.share = chord.dot(from_start) / chord.squared_norm();
        const bool beside = sample.share >= 0 && sample.share <= 1;
        sample.offset = beside ? cross(chord, from_start) / chord.norm()
                               : std::copysign(std::sqrt(least), cross(tangent, from_node));
        return true;
    }

    Closure closure_;
    std::vector<double> arcs_;  // the length up to each node, and up to the first again if closed
    std::vector<BandSample> samples_;
    std::vector<std::size_t> starts_;  // the first sample of each segment
};

}  // namespace faultline::detail
