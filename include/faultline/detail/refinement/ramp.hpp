// The width over which a jump is spread, and the scale at which it shows through the noise.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/math.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Fits a straight ramp in the l1 norm, under which a sharp jump that is a little misplaced still comes out sharp.
inline void read_width(const Windows& windows, Trace& trace) {
    constexpr int choices = 14;
    constexpr std::array<double, choices> widths{0, 0.7, 1.2, 1.7, 2.2, 2.7, 3.3, 4, 5, 6, 7, 8.5, 10, 12};  // in h
    constexpr double span = 3;          // in reaches, on each side: width varies slowly, and few samples lie on a ramp
    constexpr double scepticism = 0.3;  // the share of its ideal gain that a ramp must achieve to be believed
    using Losses = Eigen::Array<double, choices, 1>;

    std::vector<Losses> sums(trace.nodes.size() + 1, Losses::Zero());  // over the segments before each node
    for (const BandSample& sample : windows.band().samples()) {
        const Window* window = windows.nearest(sample.segment);
        const double offset = sample.offset / trace[sample.segment].spacing;
        if (window == nullptr || 2 * std::abs(offset) >= widths.back()) continue;
        const Vec place = window->place(windows.level().site(sample.index));
        const double right = window->right(place), jump = window->left(place) - right;
        if (!(jump > 0)) continue;
        const double height = std::clamp((windows.level().value(sample.index) - right) / jump, 0.0, 1.0);
        const double sharp = climbed(offset, 0);
        for (int c = choices - 1; c > 0 && 2 * std::abs(offset) < widths[std::size_t(c)]; --c) {
            const double ramp = climbed(offset, widths[std::size_t(c)]);
            sums[std::size_t(sample.segment) + 1][c] +=
                std::abs(height - ramp) - std::abs(height - sharp) + scepticism * std::abs(ramp - sharp);
        }
    }
    for (std::size_t k = 1; k < sums.size(); ++k) sums[k] += sums[k - 1];

    const int radius = int(span * nodes_per_reach(trace));
    for (int k = 0; k < trace.size(); ++k) {
        const Losses losses =
            sums[std::size_t((std::min)(k + radius, trace.size()))] - sums[std::size_t((std::max)(k - radius, 0))];
        const auto best = std::size_t(std::min_element(losses.data(), losses.data() + choices) - losses.data());
        trace[k].width = widths[best] * trace[k].spacing;
    }
    smooth(trace, &Node::width, radius / 3);
}

/// Moves the scale towards the one at which a window has a contrast of about 10.
inline void read_scale(const Windows& windows, Trace& trace) {
    constexpr double clear_crease = 35;   // plain_size for a crease, whose contrast grows as the scale squared
    constexpr double most_change = 1.5;   // a pass, because the estimates rest on the present scale
    constexpr double largest_scale = 12;  // in h: the spacing of the coarsest level
    for (int k = 0; k < trace.size(); ++k) {
        const Window* window = windows.nearest(k);
        if (window == nullptr) continue;
        Node& node = trace[k];
        const double noise = window->roughness;
        const double wanted = trace.kind == FaultKind::jump
                                  ? plain_size * noise / std::abs(node.jump())
                                  : std::sqrt(clear_crease * noise / std::abs(node.slope_change * node.spacing));
        const double scale = std::clamp(wanted, 1.0, largest_scale) * node.spacing;
        node.scale = std::clamp(scale, node.scale / most_change, node.scale * most_change);
    }
    smooth(trace, &Node::scale, 8);
}

}  // namespace faultline::detail
