// The surfaces on both sides of a trace, fitted in overlapping windows along it.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/math.hpp>
#include <faultline/detail/refinement/band.hpp>
#include <faultline/detail/refinement/side.hpp>
#include <faultline/detail/survey/level.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

/// The share of a jump that has been climbed at a signed distance from the centre line of its ramp.
inline double climbed(double offset, double width) {
    if (2 * std::abs(offset) >= width) return offset > 0 ? 1 : 0;
    return 0.5 + offset / width;
}

struct Window {
    Node centre;
    Vec axis;         ///< the tangent, divided by the reach
    double arc = 0;   ///< of the middle of its samples
    double span = 0;  ///< half its length
    double roughness = 0;
    Side left, right;

    /// Along and across the trace, in reaches.
    [[nodiscard]] Vec place(const Vec& site) const {
        return {axis.dot(site - centre.position), cross(axis, site - centre.position)};
    }
    /// Samples that are crowded together, as on a wall, share one sample's weight.
    [[nodiscard]] double area_of(const Plane& plane) const {
        constexpr double small_radius = 0.8;  // in h: among random sites, few stencils are smaller
        constexpr double least_area = 0.12;   // a band keeps only about eight samples to a square spacing
        return std::clamp(square(plane.radius / (small_radius * centre.spacing)), least_area, 1.0);
    }
    [[nodiscard]] double noise() const { return std::sqrt((square(left.noise) + square(right.noise)) / 2); }

    /// The gradient on the left less that on the right, in the frame of the samples.
    [[nodiscard]] Vec gradient_change(const Vec& site) const {
        const Vec change = left.gradient(place(site)) - right.gradient(place(site));
        return change.x() * axis + change.y() * left_of(axis);
    }
};

/// A trace's band with the fits of both sides. It describes the trace as it was when this was made.
class Windows {
public:
    /// In reaches: half the length of a window, and the distance between windows.
    static constexpr double span = 1.25, stride = 1;

    Windows(const Level& level, const Trace& trace) : level_(level), band_(level, trace), nearest_(trace.nodes.size()) {
        std::vector<int> centres{0};
        for (int k = 1; k < trace.size(); ++k) {
            const bool is_end = !trace.closed() && k == trace.size() - 1;
            if (is_end || band_.arc(k) - band_.arc(centres.back()) >= stride * trace[k].reach() - trace[k].step() / 2) {
                centres.push_back(k);
            }
        }
        for (const int k : centres) windows_.push_back(fit(trace, k));
        centres.push_back(trace.size());
        for (std::size_t w = 0; w < windows_.size(); ++w) {
            for (int k = centres[w]; k < centres[w + 1]; ++k) {
                nearest_[std::size_t(k)] = {w, double(k - centres[w]) / (centres[w + 1] - centres[w])};
            }
        }
    }

    [[nodiscard]] const Level& level() const { return level_; }
    [[nodiscard]] const Band& band() const { return band_; }

    /// A window is empty where a side has too few samples.
    [[nodiscard]] const std::vector<std::optional<Window>>& all() const { return windows_; }

    /// The fitted window nearest to a node, if it lies beside one.
    [[nodiscard]] const Window* nearest(int node) const {
        const auto [before, share] = nearest_[std::size_t(node)];
        const auto &a = windows_[before], &b = windows_[(before + 1) % windows_.size()];
        if (a && (share < 0.5 || !b)) return &*a;
        return b && share > 0 ? &*b : nullptr;
    }

    /// value(index of a window), interpolated to a node that has a nearest window.
    template <class Value>
    [[nodiscard]] double blend(int node, const Value& value) const {
        const auto [before, share] = nearest_[std::size_t(node)];
        const std::size_t after = (before + 1) % windows_.size();
        if (!windows_[before]) return value(after);
        return windows_[after] && share > 0 ? mix(value(before), value(after), share) : value(before);
    }

private:
    std::optional<Window> fit(const Trace& trace, int k) {
        constexpr double guard = 0.25;  // in scales: nearer samples may yet prove to be on the other side
        Window window;
        window.centre = trace[k];
        const double reach = window.centre.reach(), shoulder = window.centre.width / 2 + guard * window.centre.scale;
        const Vec tangent = trace.tangent(k);
        if (tangent == Vec()) return std::nullopt;
        window.axis = tangent / reach;
        window.span = span * reach;
        // At an end the window slides inwards, so that it keeps most of its samples.
        const double margin = trace.closed() ? 0 : (std::min)(window.span, band_.length()) / 2;
        window.arc = std::clamp(band_.arc(k), margin, band_.length() - margin);

        for (auto& side : sides_) side.fitter.samples.clear(), side.members.clear();
        double smoothness = 0;
        band_.visit_around(window.arc, window.span, [&](const BandSample& sample, double along) {
            const double across = (std::abs(sample.offset) - shoulder) / (reach - shoulder);
            if (across < 0 || across >= 1) return;
            auto& side = sides_[sample.offset > 0 ? 0 : 1];
            const double taper =
                (1 - square(along / window.span)) * (1 - across * across) * window.area_of(level_.planes[sample.index]);
            side.fitter.samples.push_back({window.place(level_.site(sample.index)), level_.value(sample.index), taper});
            side.members.push_back({sample.index, 0});
            smoothness += 1 / double(level_.background(sample.index).roughness);
        });
        if (sides_[0].members.empty() || sides_[1].members.empty()) return std::nullopt;
        window.roughness = double(sides_[0].members.size() + sides_[1].members.size()) / smoothness;

        // Beside a ramp a quadratic would follow the shoulder, and lose part of the throw.
        const Shape shape = window.centre.width > window.centre.spacing ? Shape::plane : Shape::up_to_quadratic;
        // A sample is like its side, as last seen, if within a quarter of the jump and four deviations.
        const double tolerance = window.centre.jump() / 4 + 4 * window.roughness;
        const auto fit_side = [&](Gathered& side, double value) {
            const Vec trend = trend_among(level_, side.members, window.roughness).gradient * reach;
            return side.fitter.fit({{value, tangent.dot(trend), cross(tangent, trend)}, tolerance}, window.roughness,
                                   shape);
        };
        const auto left = fit_side(sides_[0], window.centre.left), right = fit_side(sides_[1], window.centre.right);
        if (!left || !right) return std::nullopt;
        window.left = *left;
        window.right = *right;
        return window;
    }

    struct Gathered {
        SideFitter fitter;
        Neighbours members;
    };
    struct Between {
        std::size_t before;  // the window at or before a node
        double share;        // of the way to the next
    };

    const Level& level_;
    Band band_;
    std::vector<std::optional<Window>> windows_;
    std::vector<Between> nearest_;
    std::array<Gathered, 2> sides_;
};

/// Writes what the two sides say at each node. Where no window was fitted, the nearest node that has one speaks.
/// False if there is none at all.
inline bool read_sides(const Windows& windows, Trace& trace) {
    std::vector<int> read;
    for (int k = 0; k < trace.size(); ++k) {
        if (windows.nearest(k) == nullptr) continue;
        Node& node = trace[k];
        const auto blend = [&](const auto& value) {
            return windows.blend(k, [&](std::size_t w) { return value(*windows.all()[w]); });
        };
        node.left = blend([&](const Window& w) { return w.left(w.place(node.position)); });
        node.right = blend([&](const Window& w) { return w.right(w.place(node.position)); });
        node.slope_change =
            blend([&](const Window& w) { return cross(trace.tangent(k), w.gradient_change(node.position)); });
        node.noise = blend([](const Window& w) { return w.noise(); });
        node.roughness = blend([](const Window& w) { return w.roughness; });
        read.push_back(k);
    }
    if (read.empty()) return false;
    std::size_t r = 0;
    for (int k = 0; k < trace.size(); ++k) {
        while (r + 1 < read.size() && std::abs(read[r + 1] - k) < std::abs(read[r] - k)) ++r;
        for (const auto field : {&Node::left, &Node::right, &Node::slope_change, &Node::noise, &Node::roughness}) {
            trace[k].*field = trace[read[r]].*field;
        }
    }
    return true;
}

}  // namespace faultline::detail
