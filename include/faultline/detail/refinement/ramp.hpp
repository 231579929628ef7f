// The width over which a jump is spread, and the scale at which it shows through the noise.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// Of its width: the sides must reach well past the rounded shoulders.
inline constexpr double least_scale_of_ramp = 0.4;

/// Fits a straight ramp in the l1 norm, under which a sharp jump that is a little misplaced still comes out sharp.
inline std::vector<double> widths_along(const Windows& windows, const Trace& trace) {
    constexpr std::size_t choices = 14, packs = 4;
    // In spacings. Two zeros fill the last pack.
    constexpr std::array<Pack<float>, packs> widths{
        {{0, 0.7F, 1.2F, 1.7F}, {2.2F, 2.7F, 3.3F, 4}, {5, 6, 7, 8.5F}, {10, 12}}};
    const auto width_of = [&](std::size_t choice) -> double {
        return widths[choice / lane_count][choice % lane_count];
    };
    constexpr double span = 3;          // in reaches, on each side: width varies slowly, and few samples lie on a ramp
    constexpr double scepticism = 0.3;  // the share of its ideal gain that a ramp must achieve to be believed
    // In jumps: beside an empty strip, the noise of one sample must not make a ramp.
    constexpr double least_gain = 0.05;
    using Losses = std::array<double, choices>;

    std::array<Lanes, packs> per_widths;
    for (std::size_t p = 0; p < packs; ++p)
        per_widths[p] = 1 / larger(widths[p], std::numeric_limits<float>::epsilon());
    std::vector<Losses> sums(trace.nodes.size() + 1, Losses{});  // over the segments before each node
    for (int k = 0; k < trace.size(); ++k) {
        std::array<Lanes, packs> losses;
        const Window* window = k < trace.segments() ? windows.nearest(k) : nullptr;
        const double per_spacing = 1 / trace[k].spacing;
        const auto add = [&](const BandSample& sample) {
            const Vec place = window->place(sample.site);
            const double right = window->right(place), jump = window->left(place) - right;
            if (!(jump * trace[k].jump() > 0)) return;
            // All three are measured from the middle of the jump.
            const Lanes height = clamped((sample.value - right) / jump - 0.5, -0.5, 0.5);
            const Lanes offset = sample.offset * per_spacing, sharp = if_less(0, offset, 0.5, -0.5);
            for (std::size_t p = 0; p < packs; ++p) {
                const Lanes ramp = clamped(offset * per_widths[p], -0.5, 0.5);
                losses[p] +=
                    magnitude(height - ramp) - magnitude(height - sharp) + scepticism * magnitude(ramp - sharp);
            }
        };
        if (window != nullptr) windows.band().visit_segment(k, add);
        for (std::size_t c = 0; c < choices; ++c)
            sums[std::size_t(k) + 1][c] = sums[std::size_t(k)][c] + losses[c / lane_count][c % lane_count];
    }

    const auto sum_before = [&](int k, std::size_t c) {
        if (!trace.closed()) return sums[std::size_t(std::clamp(k, 0, trace.size()))][c];
        return sums[trace.slot(k)][c] + std::floor(double(k) / trace.size()) * sums.back()[c];
    };

    const int radius = int(span * nodes_per_reach(trace));
    std::vector<double> best_widths;
    for (int k = 0; k < trace.size(); ++k) {
        Losses losses;
        for (std::size_t c = 0; c < choices; ++c) losses[c] = sum_before(k + radius, c) - sum_before(k - radius, c);
        losses[0] = -least_gain;
        const auto best = std::size_t(std::min_element(losses.begin(), losses.end()) - losses.begin());
        double width = width_of(best);
        if (best > 0 && best + 1 < choices) {  // between the choices, so that it does not leap
            const double below = losses[best - 1] - losses[best], above = losses[best + 1] - losses[best];
            width = mix(width_of(best - 1) + width, width_of(best + 1) + width, below / (below + above)) / 2;
        }
        best_widths.push_back(width * trace[k].spacing);
    }
    constexpr int smoothings_in_span = 3;  // so the smoothing adds little to the blur of the span itself
    return smoothed(trace, best_widths, radius / smoothings_in_span);
}

/// Moves the scale towards the least at which the fault stands clear of the noise, but not far above the spacing.
inline std::vector<double> scales_along(const Trace& trace) {
    // In noise deviations: the size that shows at a scale of h. What shows of a crease grows as the scale squared.
    constexpr double plain_size = 6, clear_crease = 35;
    constexpr double most_change = 1.5;    // a pass, because the estimates rest on the present scale
    constexpr double largest_scale = 1.5;  // in spacings: about the blur under which the fault was found
    constexpr int span = 8;                // nodes on each side
    std::vector<double> scales;
    for (const Node& node : trace.nodes) {
        const double faintness = node.roughness / std::abs(node.size(trace.kind));
        const double wanted =
            trace.kind == FaultKind::jump ? plain_size * faintness : std::sqrt(clear_crease * faintness);
        const double scale = std::clamp(wanted * node.sample_spacing, node.spacing, largest_scale * node.spacing);
        scales.push_back(std::clamp((std::max)(scale, least_scale_of_ramp * node.width), node.scale / most_change,
                                    node.scale * most_change));
    }
    return smoothed(trace, scales, span);
}

}  // namespace faultline::detail
