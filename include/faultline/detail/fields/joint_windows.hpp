// Refinement works on one plain field. This makes one out of several, or out of wrapped values: at each node, the
// combination in which the sides differ most for its noise.
#pragma once

#include <faultline/detail/fields/correlation.hpp>
#include <faultline/detail/fields/fitted_field.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A sample of the joint field is the combination of its residuals, on the ideal step or hinge of its node. So the
/// ground of each field is taken out, however the weights change along the trace.
class JointField {
public:
    /// All must outlive it.
    JointField(const Plan& plan, const Trace& trace, const Buffer<Projection>& samples,
               const OfFields<FittedField>& fields)
        : plan_(plan), trace_(trace), samples_(samples), fields_(fields) {
        residuals_.reserve(samples.size() * fields.size());
        for (const Projection& p : samples) {
            for (std::size_t c = 0; c < fields.size(); ++c) residuals_.push_back(residual_of(p, c));
        }
        const std::vector<double> products = products_of_residuals();
        for (int k = 0; k < trace.size(); ++k) combine_at(k, products);
    }

    [[nodiscard]] Windows windows(const Pyramid& pyramid) const {
        Buffer<Projection> kept;
        std::vector<SampleValue> values;
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            if (const auto value = value_of(i)) kept.push_back(samples_[i]), values.push_back(*value);
        }
        Trace start = trace_;
        for (std::size_t k = 0; k < ideals_.size(); ++k)
            start.nodes[k].sides() = {ideals_[k].jump / 2, -ideals_[k].jump / 2};
        return {pyramid, start, Band(start, kept, [&](std::size_t k) { return values[k]; })};
    }

private:
    static constexpr double none = std::numeric_limits<double>::quiet_NaN();

    /// Of the joint field at a node.
    struct Ideal {
        double jump = 0, slope_change = 0;
        double noise = 0;
    };

    /// Of one field at a node.
    struct Term {
        double weight = 0;
        double share = 0;  ///< of the joint signal
    };

    [[nodiscard]] const Node& node_in(std::size_t c, int k) const { return fields_[c].trace[k]; }

    /// From the sample's own side, and for a wrapped value from whichever side is nearer. NaN if there is none.
    [[nodiscard]] double residual_of(const Projection& p, std::size_t c) const {
        const int k = p.nearest_node(trace_);
        if (!fields_[c].has_sides_at(k)) return none;
        const double residual = p.level->fields[c].value(p.sample) - fields_[c].windows.side_at(k, p.hand(), p.site());
        const double from_middle = std::copysign(0.5, p.offset) * fields_[c].jump_at(k);
        return plan_.wraps() ? wrapped(residual + from_middle, plan_.fields[c].period) - from_middle : residual;
    }

    /// Over the whole trace, for each pair of fields.
    [[nodiscard]] std::vector<double> products_of_residuals() const {
        constexpr double outlying = 3;  // in misfits: such a sample lies on a ramp, or beyond another fault
        std::vector<double> products(pairs_among(fields_.size()));
        OfFields<double> scaled(fields_.size());
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            double largest = 0;
            for (std::size_t c = 0; c < fields_.size(); ++c) {
                const double residual = residuals_[i * fields_.size() + c];
                scaled[c] = std::isnan(residual) ? 0 : residual / node_in(c, samples_[i].nearest_node(trace_)).misfit;
                largest = (std::max)(largest, std::abs(scaled[c]));
            }
            for (std::size_t a = 0; a < fields_.size() && largest < outlying; ++a) {
                for (std::size_t b = 0; b <= a; ++b) products[pair_of(a, b)] += scaled[a] * scaled[b];
            }
        }
        return products;
    }

    void combine_at(int k, const std::vector<double>& products) {
        constexpr double greatest = 1e8;  // of a signal over its misfit: the square must fit a float
        correlation_.factor(fields_.size(), [&](std::size_t a, std::size_t b) {
            return Lanes(fields_[a].has_sides_at(k) && fields_[b].has_sides_at(k) ? products[pair_of(a, b)] : 0);
        });
        JointSize size;
        signals_.assign(fields_.size(), {});
        for (std::size_t c = 0; c < fields_.size(); ++c) {
            const double believed = fields_[c].believed_at(k);
            if (believed == 0) continue;
            signals_[c] = std::clamp(believed / fields_[c].deviation_at(k), -greatest, greatest);
            size.add(believed / plan_.fields[c].size_unit(), signals_[c][0]);
        }
        const double squared_norm = correlation_.whiten(signals_)[0];
        correlation_.match(signals_, 0, weights_);
        Ideal& ideal = ideals_.emplace_back();
        double joint_signal = 0;
        for (std::size_t c = 0; c < fields_.size(); ++c) {
            Term& term = terms_.emplace_back();
            if (weights_[c] == 0 || !(squared_norm > 0)) continue;
            term.weight = size.value() / squared_norm * weights_[c] / fields_[c].deviation_at(k);
            joint_signal += term.share = term.weight * fields_[c].signal_at(k);
            ideal.jump += term.weight * fields_[c].jump_at(k),
                ideal.slope_change += term.weight * node_in(c, k).slope_change;
            ideal.noise = size.value() / std::sqrt(squared_norm);
        }
        for (std::size_t c = 0; c < fields_.size(); ++c)
            terms_[std::size_t(k) * fields_.size() + c].share /= joint_signal;
    }

    /// A sample that lacks some fields is read from the others, unless that is far noisier.
    [[nodiscard]] std::optional<SampleValue> value_of(std::size_t i) const {
        constexpr double most_noise = 3;  // times that of a whole sample
        const Projection& p = samples_[i];
        const int k = p.nearest_node(trace_);
        const Ideal& ideal = ideals_[std::size_t(k)];
        double residual = 0, share = 0, noise = 0, misfit = 0, roughness = 0;  // the last three are squared
        bool is_whole = true;
        for (std::size_t c = 0; c < fields_.size(); ++c) {
            const Term& term = terms_[std::size_t(k) * fields_.size() + c];
            const double own = residuals_[i * fields_.size() + c];
            if (term.weight == 0) continue;
            is_whole = is_whole && !std::isnan(own);
            if (std::isnan(own)) continue;
            const SampleValue sample = SampleValue::of(p, c);
            residual += term.weight * own, share += term.share,
                noise += square(term.weight * fields_[c].deviation_at(k));
            misfit += square(term.weight * sample.plane.misfit), roughness += square(term.weight * sample.roughness);
        }
        if (!(noise > 0 && std::isfinite(share) && (is_whole || noise < square(most_noise * share * ideal.noise))))
            return std::nullopt;
        const double side = std::copysign(0.5, p.offset), cancelled = ideal.noise / std::sqrt(noise);
        const Vec slope = side * ideal.slope_change * left_of(trace_.tangent(k));
        return SampleValue{residual / share + side * (ideal.jump + ideal.slope_change * p.offset),
                           {float(slope.x()), float(slope.y()), float(cancelled * std::sqrt(misfit)),
                            p.level->widest_stencil(p.sample)},
                           float(cancelled * std::sqrt(roughness))};
    }

    const Plan& plan_;
    const Trace& trace_;
    const Buffer<Projection>& samples_;
    const OfFields<FittedField>& fields_;
    std::vector<double> residuals_;  // of each field, sample after sample
    std::vector<Ideal> ideals_;
    std::vector<Term> terms_;  // of each field, node after node
    Correlation correlation_;
    OfFields<Lanes> signals_;
    OfFields<double> weights_;
};

/// Those of the one field, or else of the joint field.
inline Windows windows_along(const Pyramid& pyramid, const Trace& trace) {
    if (pyramid.plan.is_plain()) return plain_windows(pyramid, trace);
    const Buffer<Projection> samples = samples_beside(pyramid, trace);
    return JointField(pyramid.plan, trace, samples, fitted_fields(pyramid, trace, samples)).windows(pyramid);
}

/// The same for a trace whose nodes have no sides to start from.
inline Windows first_windows(const Pyramid& pyramid, const Trace& trace) {
    return pyramid.plan.is_plain() ? fitted_field(pyramid, trace, samples_beside(pyramid, trace), 0).windows
                                   : windows_along(pyramid, trace);
}

}  // namespace faultline::detail
