// The width over which a jump is spread, and the scale at which it shows through the noise.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Fits a straight ramp in the l1 norm, under which a sharp jump that is a little misplaced still comes out sharp.
inline std::vector<double> widths_along(const Windows& windows, const Trace& trace) {
    constexpr int choices = 14;
    constexpr std::array<double, choices> widths{0, 0.7, 1.2, 1.7, 2.2, 2.7, 3.3,
                                                 4, 5,   6,   7,   8.5, 10,  12};  // in spacings
    constexpr double span = 3;          // in reaches, on each side: width varies slowly, and few samples lie on a ramp
    constexpr double scepticism = 0.3;  // the share of its ideal gain that a ramp must achieve to be believed
    constexpr double least_gain =
        0.05;  // in jumps: beside an empty strip, the noise of one sample must not make a ramp
    using Losses = Eigen::Array<double, choices, 1>;

    std::vector<Losses> sums(trace.nodes.size() + 1, Losses::Zero());  // over the segments before each node
    for (const BandSample& sample : windows.band().samples()) {
        const Window* window = windows.nearest(sample.segment);
        const double offset = sample.offset / trace[sample.segment].spacing;
        if (window == nullptr || 2 * std::abs(offset) >= widths.back()) continue;
        const Vec place = window->place(sample.site);
        const double right = window->right(place), jump = window->left(place) - right;
        if (!(jump > 0)) continue;
        const double height = std::clamp((sample.value - right) / jump, 0.0, 1.0);
        const double sharp = climbed(offset, 0);
        for (int c = choices - 1; c > 0 && 2 * std::abs(offset) < widths[std::size_t(c)]; --c) {
            const double ramp = climbed(offset, widths[std::size_t(c)]);
            sums[std::size_t(sample.segment) + 1][c] +=
                std::abs(height - ramp) - std::abs(height - sharp) + scepticism * std::abs(ramp - sharp);
        }
    }
    for (std::size_t k = 1; k < sums.size(); ++k) sums[k] += sums[k - 1];

    const int radius = int(span * nodes_per_reach(trace));
    std::vector<double> best_widths;
    for (int k = 0; k < trace.size(); ++k) {
        Losses losses =
            sums[std::size_t((std::min)(k + radius, trace.size()))] - sums[std::size_t((std::max)(k - radius, 0))];
        losses[0] = -least_gain;
        const auto best = std::size_t(std::min_element(losses.data(), losses.data() + choices) - losses.data());
        double width = widths[best];
        if (best > 0 && best + 1 < choices) {  // between the choices, so that it does not leap
            const double below = losses[int(best) - 1] - losses[int(best)],
                         above = losses[int(best) + 1] - losses[int(best)];
            width = mix(widths[best - 1] + width, widths[best + 1] + width, below / (below + above)) / 2;
        }
        best_widths.push_back(width * trace[k].spacing);
    }
    return smoothed(trace, best_widths, radius / 3);
}

/// Moves the scale towards the one at which a window has a contrast of about 10.
inline std::vector<double> scales_along(const Trace& trace) {
    constexpr double clear_crease = 35;  // plain_size for a crease, whose contrast grows as the scale squared
    constexpr double most_change = 1.5;  // a pass, because the estimates rest on the present scale
    constexpr double largest_scale = 3;  // in spacings: beyond this the next level does better
    constexpr int span = 8;              // nodes on each side
    std::vector<double> scales;
    for (const Node& node : trace.nodes) {
        const double faintness = node.roughness / std::abs(node.size(trace.kind));
        const double wanted =
            trace.kind == FaultKind::jump ? plain_size * faintness : std::sqrt(clear_crease * faintness);
        const double scale = std::clamp(wanted * node.sample_spacing, node.spacing, largest_scale * node.spacing);
        scales.push_back(std::clamp(scale, node.scale / most_change, node.scale * most_change));
    }
    return smoothed(trace, scales, span);
}

}  // namespace faultline::detail
