// A first guess at one side of a trace in one field: a plane at each node. Robust fits start from it, and wrapped
// values are unwrapped about it.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/fields/phasor.hpp>
#include <faultline/detail/refinement/band.hpp>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

class FirstSide {
public:
    /// The samples all have the field. The trace must outlive it.
    FirstSide(const Trace& trace, const Buffer<Projection>& samples, std::size_t field, Hand hand, double period)
        : trace_(trace), field_(field), radius_(int(nodes_per_reach(trace))) {
        for (const Projection& p : samples) {
            if (p.hand() == hand && std::abs(p.offset) > trace[p.segment].shoulder()) samples_.push_back(p);
        }
        find_gradients();
        period > 0 ? take_mean_phases(period) : take_nearest_values();
    }

    [[nodiscard]] double at(int node, const Vec& site) const {
        return values_[std::size_t(node)] + gradients_[std::size_t(node)].dot(site - trace_.point(node));
    }

private:
    [[nodiscard]] std::size_t node_of(const Projection& p) const { return std::size_t(p.nearest_node(trace_)); }

    /// How far a sample lies above the present plane of its node.
    [[nodiscard]] double miss_of(const Projection& p) const {
        return SampleValue::of(p, field_).value - at(p.nearest_node(trace_), p.site());
    }

    /// Means of those of the samples' planes, in which any that reach across a fault count for little.
    void find_gradients() {
        std::vector<double> weights(trace_.nodes.size()), x(weights), y(weights);
        for (const Projection& p : samples_) {
            const SampleValue sample = SampleValue::of(p, field_);
            const double weight = 1 / square(1 + square(double(sample.plane.misfit) / sample.roughness));
            weights[node_of(p)] += weight;
            x[node_of(p)] += weight * sample.plane.slope_x, y[node_of(p)] += weight * sample.plane.slope_y;
        }
        for (std::vector<double>* sums : {&weights, &x, &y}) *sums = smoothed(trace_, *sums, radius_);
        for (std::size_t k = 0; k < weights.size(); ++k)
            gradients_.push_back(weights[k] > 0 ? Vec(x[k], y[k]) / weights[k] : Vec());
        values_.assign(weights.size(), 0);
    }

    /// A mean would take in the ground beyond the next fault.
    void take_nearest_values() {
        std::vector<double> values(values_), distances(values_.size(), Box::endless);
        for (const Projection& p : samples_) {
            if (std::abs(p.offset) < distances[node_of(p)])
                distances[node_of(p)] = std::abs(p.offset), values[node_of(p)] = miss_of(p);
        }
        values_ = std::move(values);
        const auto pass_on = [&](int from, int to) {
            const double distance = distances[std::size_t(from)] + trace_.chord(from, to).norm();
            if (distance < distances[std::size_t(to)])
                distances[std::size_t(to)] = distance, values_[std::size_t(to)] = at(from, trace_.point(to));
        };
        for (int k = 1; k < trace_.size(); ++k) pass_on(k - 1, k);
        for (int k = trace_.size() - 1; k > 0; --k) pass_on(k, k - 1);
    }

    /// The gradients carry a plane along the trace, and the samples correct its drift. So it has no wrap in it.
    void take_mean_phases(double period) {
        for (int k = 1; k < trace_.size(); ++k) values_[std::size_t(k)] = at(k - 1, trace_.point(k));
        std::vector<double> x(values_.size()), y(x);
        for (const Projection& p : samples_) {
            const Vec phasor = phasor_of(miss_of(p), period);
            x[node_of(p)] += phasor.x(), y[node_of(p)] += phasor.y();
        }
        const Trace open = trace_.part(0, trace_.size() - 1);  // round a loop, the drift does not meet itself
        x = smoothed(open, x, radius_), y = smoothed(open, y, radius_);
        double drift = 0;
        for (std::size_t k = 0; k < values_.size(); ++k) {
            if (Vec(x[k], y[k]) != Vec()) drift += wrapped(phase_of({x[k], y[k]}, period) - drift, period);
            values_[k] += drift;
        }
    }

    const Trace& trace_;
    std::size_t field_;
    int radius_;  // in nodes
    Buffer<Projection> samples_;
    std::vector<double> values_;
    std::vector<Vec> gradients_;
};

}  // namespace faultline::detail
