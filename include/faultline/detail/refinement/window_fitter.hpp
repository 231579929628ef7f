// Fits both sides of a trace in one window, and finds how rough the ground is there.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/band.hpp>
#include <faultline/detail/refinement/side_fitter.hpp>
#include <faultline/detail/refinement/window.hpp>
#include <faultline/detail/survey/trend.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

class WindowFitter {
public:
    explicit WindowFitter(const Band& band) : band_(band) {
        left_.taken.reserve(usual_packs);
        right_.taken.reserve(usual_packs);
    }

    /// Empty where a side has too few samples.
    std::optional<Window> fit(const Trace& trace, int k) {
        Window window;
        window.centre = trace[k];
        const Vec tangent = trace.tangent(k);
        if (tangent == Vec()) return std::nullopt;
        window.axis = tangent / window.centre.reach();
        window.span = window_span * window.centre.reach();
        // At an end the window slides inwards, so that it keeps most of its samples.
        const double margin = trace.closed() ? 0 : (std::min)(window.span, band_.length()) / 2;
        window.arc = std::clamp(band_.arc(k), margin, band_.length() - margin);

        const auto gather_side = [&](Hand hand, Gathered& side) {
            constexpr double least_count = 6;  // samples: the least for a fit, and one that may be wild
            gather(window, hand, window.centre.shoulder(), side);
            // The shoulders of a small loop leave it no inside, and no other window has one to lend. A margin
            // holds samples that are in doubt, and is never given up.
            if (trace.closed() && side.count < least_count && window.centre.margin == 0) gather(window, hand, 0, side);
        };
        gather_side(Hand::left, left_);
        gather_side(Hand::right, right_);
        if (left_.count == 0 || right_.count == 0) return std::nullopt;
        const double background = (left_.count + right_.count) / (left_.smoothness + right_.smoothness);
        window.roughness = (std::max)(background, least_misfit(background));

        const auto left = fit_side(window, left_, window.centre.left);
        const auto right = left ? fit_side(window, right_, window.centre.right) : std::nullopt;
        if (!right) return std::nullopt;
        window.left = *left;
        window.right = *right;
        return window;
    }

private:
    struct Taken {
        const BandPack* pack;
        Lanes taper;
        Lanes is_clear;  // whether the sample has a plane that does not reach the trace
    };
    struct Gathered {
        std::vector<Taken> taken;
        double count = 0, smoothness = 0;
    };

    void gather(const Window& window, Hand hand, double shoulder, Gathered& side) const {
        const Node& centre = window.centre;
        const Lanes per_depth = 1 / (centre.reach() - shoulder);
        Lanes count, smoothness;
        side.taken.clear();
        band_.visit_around(hand, window.arc, window.span, [&](const BandPack& pack, const Lanes& along) {
            const Lanes depth = magnitude(pack.offset) - shoulder;
            const Lanes across = if_less(depth, 0, 1, lesser(depth * per_depth, 1));
            const Lanes taper = (1 - square(along)) * (1 - square(across)) * window.area_of(pack.radius);
            const Lanes present = is_less(0, taper);
            side.taken.push_back({&pack, taper, present * pack.planes().exist() * is_less(pack.radius, depth)});
            count += present;
            smoothness += present / pack.roughness;
        });
        side.count = count.sum();
        side.smoothness = smoothness.sum();
    }

    /// `value` is that of the side as last seen.
    std::optional<Side> fit_side(const Window& window, const Gathered& side, double value) {
        const Node& centre = window.centre;
        trends_.clear(usual_packs);
        for (const Taken& taken : side.taken) trends_.add(taken.pack->planes(), is_less(0, taken.taper));
        const Vec trend = trends_.trend(window.roughness);

        fitter_.packs.resize(side.taken.size());
        for (std::size_t p = 0; p < side.taken.size(); ++p) {
            const auto [u, v, rest] = window.above_plane(*side.taken[p].pack, value, trend);
            fitter_.packs[p] = {u, v, if_less(0, side.taken[p].taper, rest, 0), side.taken[p].taper};
        }
        // Beside a ramp a quadratic would follow the shoulder, and lose part of the throw.
        const Shape shape = centre.width + centre.margin > centre.spacing ? Shape::plane : Shape::up_to_quadratic;
        constexpr double of_jump = 0.25, deviations = 4;  // a sample within their sum is like its side
        const double tolerance = of_jump * std::abs(centre.jump()) + deviations * window.roughness;
        std::optional<Side> fitted = fitter_.fit(tolerance, window.roughness, shape);
        if (!fitted) return std::nullopt;
        const Vec slope = Vec(window.axis.dot(trend), cross(window.axis, trend)) / window.axis.squared_norm();
        fitted->coefficients[0] += value;
        fitted->coefficients[1] += slope.x();
        fitted->coefficients[2] += slope.y();
        return fitted;
    }

    /// The background takes after the smoothest ground nearby. It does not hold where hardly a plane fits that well, as
    /// among the samples of two surveys with different datums.
    [[nodiscard]] double least_misfit(double background) const {
        constexpr double share = 0.4;  // of the planes clear of this trace: even in a town, more are clear of all
        constexpr double leeway = 8;   // times the background: the sides of real faults are that much rougher
        Lanes clear, failing;
        for (const Gathered* side : {&left_, &right_}) {
            for (const Taken& taken : side->taken) {
                clear += taken.is_clear;
                failing += if_less(leeway * background, taken.pack->misfit, taken.is_clear, 0);
            }
        }
        if (clear.sum() - failing.sum() > share * clear.sum()) return 0;
        std::vector<double> misfits;
        for (const Gathered* side : {&left_, &right_}) {
            for (const Taken& taken : side->taken) {
                for (std::size_t lane = 0; lane < lane_count; ++lane) {
                    if (taken.is_clear[lane] > 0) misfits.push_back(taken.pack->misfit[lane]);
                }
            }
        }
        return quantile_in_place(misfits, share);
    }

    const Band& band_;
    Gathered left_, right_;
    TrendFitter trends_;
    SideFitter fitter_;
};

}  // namespace faultline::detail
