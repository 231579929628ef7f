// Finds the samples beside a trace, and where each lies along and across it.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

enum class Hand { left, right };

struct Projection {
    const Level* level;
    Index sample;
    int segment;   ///< the nearest segment of the trace
    float share;   ///< where on that segment, from 0 to 1; beyond that around the outside of a bend
    float offset;  ///< the distance from the trace, positive on its left

    [[nodiscard]] Vec site() const { return level->site(sample); }
    [[nodiscard]] Hand hand() const { return offset > 0 ? Hand::left : Hand::right; }
    [[nodiscard]] int nearest_node(const Trace& trace) const { return int(trace.slot(segment + int(share > 0.5))); }
};

/// Projects samples on a trace, a run of segments at a time. Each sample falls beside one run only.
class Projector {
public:
    explicit Projector(const Trace& trace) : trace_(trace) {}

    /// Adds those of some samples that lie within `reach` beside the segments between two nodes.
    void project(const Level& level, const Neighbours& samples, const Span& run, double reach,
                 Buffer<Projection>& found) {
        prepare(run);
        find_nearest_nodes(level, samples, reach);
        std::size_t count = found.size();
        found.resize(count + near_.size());
        for (const auto [sample, n] : near_) {
            const Vec site = level.site(sample), from_node = site - joints_[n].point;
            const Index s = n - Index(from_node.dot(joints_[n].tangent) < 0);
            const Joint& start = joints_[s];
            const double share = start.direction.dot(site - start.point) * start.per_length;
            const double offset = std::abs(share - 0.5) <= 0.5
                                      ? cross(start.direction, site - start.point)
                                      : std::copysign(from_node.norm(), cross(joints_[n].tangent, from_node));
            found[count] = {&level, sample, run.first - 1 + int(s), float(share), float(offset)};
            count += std::size_t(start.per_length > 0) & std::size_t(std::abs(offset) < reach);
        }
        found.resize(count);
    }

private:
    /// A node, and the segment that starts there. That has no length unless it is in the run.
    struct Joint {
        Vec point, tangent, direction;
        double per_length = 0;
    };
    struct Near {
        Index sample, joint;
    };

    /// The nodes of the run, and one more at each end to claim the samples beyond.
    void prepare(const Span& run) {
        joints_.clear();
        places_.clear();
        joints_.reserve(std::size_t(run.last - run.first) + 3);
        places_.reserve(joints_.capacity());
        for (int k = run.first - 1; k <= run.last + 1; ++k) {
            const double length = k >= run.first && k < run.last ? trace_.chord(k, k + 1).norm() : 0;
            const double per_length = length > 0 ? 1 / length : 0;
            joints_.push_back(
                {trace_.point(k), trace_.chord(k - 1, k + 1), trace_.chord(k, k + 1) * per_length, per_length});
            const Vec place = trace_.chord(run.first, k);
            const bool exists = trace_.closed() || (k >= 0 && k < trace_.size());
            places_.push_back({exists ? place.x() : std::numeric_limits<double>::infinity(), place.y()});
        }
    }

    void find_nearest_nodes(const Level& level, const Neighbours& samples, double reach) {
        const Vec origin = joints_[1].point;
        const double farthest = 1.25 * reach;  // from a node: segments are far shorter than a reach
        near_.resize(packs_for(samples.size()) * lane_count);
        std::size_t count = 0;
        for (std::size_t first = 0; first < samples.size(); first += lane_count) {
            const Pack<Index> pack = indices_from(samples, first);
            const Lanes x = Lanes::of([&](std::size_t lane) { return level.site(pack[lane]).x() - origin.x(); });
            const Lanes y = Lanes::of([&](std::size_t lane) { return level.site(pack[lane]).y() - origin.y(); });
            Lanes shortest = square(farthest), nearest = 0, joint = 0;
            for (const Place& place : places_) {
                const Lanes squared_distance = square(x - place.x) + square(y - place.y);
                nearest = if_less(squared_distance, shortest, joint, nearest);
                shortest = lesser(squared_distance, shortest);
                joint += 1;
            }
            nearest = if_less(nearest, joint - 1, nearest, 0) * present_from(samples, first);
            for (std::size_t lane = 0; lane < lane_count; ++lane) {
                near_[count] = {pack[lane], Index(int(nearest[lane]))};
                count += std::size_t(near_[count].joint > 0);
            }
        }
        near_.resize(count);
    }

    struct Place {
        Lanes x, y;  // from the first node of the run
    };

    const Trace& trace_;
    std::vector<Joint> joints_;
    std::vector<Place> places_;
    Buffer<Near> near_;
};

/// Those within a reach.
inline Buffer<Projection> samples_beside(const Pyramid& pyramid, const Trace& trace) {
    constexpr std::size_t usual_count = 14;  // of samples tried beside a segment, on its own level
    constexpr double margin = 1.3;           // on half the length of a run, which may bend
    const std::vector<double> arcs = trace.arcs();
    const auto arc = [&](int node) { return arcs[std::size_t(node)]; };
    Buffer<Projection> found;
    found.reserve(usual_count * arcs.size() << unsigned(2 * (trace[0].level - trace[0].sample_level())));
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

}  // namespace faultline::detail
