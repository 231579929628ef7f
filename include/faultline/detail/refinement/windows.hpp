// The surfaces on both sides of a trace, fitted in overlapping windows along it.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/band.hpp>
#include <faultline/detail/refinement/side.hpp>
#include <faultline/detail/survey/pyramid.hpp>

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
    double roughness = 0, ground = 0, terrace = 0;
    Side left, right;

    /// Along and across the trace, in reaches.
    [[nodiscard]] Vec place(const Vec& site) const {
        return {axis.dot(site - centre.position), cross(axis, site - centre.position)};
    }
    /// Samples that are crowded together, as on a wall, share one sample's weight.
    [[nodiscard]] double area_of(const Plane& plane) const {
        constexpr double small_radius = 0.8;  // in h: among random sites, few stencils are smaller
        constexpr double least_area = 0.12;   // a band keeps only about eight samples to a square spacing
        return std::clamp(square(plane.radius / (small_radius * centre.sample_spacing)), least_area, 1.0);
    }
    [[nodiscard]] double noise() const { return std::sqrt((square(left.noise) + square(right.noise)) / 2); }

    /// Noise averages out. What else the sides leave does not, and grows towards the trace as they are extrapolated.
    [[nodiscard]] double jump_error() const {
        constexpr double by_chance = 1.2;  // how far the misfit of one side exceeds the noise
        const auto variance = [&](const Side& side) {
            return side.leverage * square(side.noise) +
                   (std::max)(0.0, square(side.noise) - square(by_chance * roughness));
        };
        return std::sqrt(variance(left) + variance(right));
    }

    /// The gradient on the left less that on the right, in the frame of the samples.
    [[nodiscard]] Vec gradient_change(const Vec& site) const {
        const Vec change = left.gradient(place(site)) - right.gradient(place(site));
        return change.x() * axis + change.y() * left_of(axis);
    }
    [[nodiscard]] Sides sides_at(const Line& tangent) const {
        const Vec at = place(tangent.point);
        return {left(at), right(at),   cross(tangent.direction, gradient_change(tangent.point)),
                noise(),  roughness,   ground,
                terrace,  jump_error()};
    }
};

/// A trace's band with the fits of both sides. It describes the trace as it was when this was made.
class Windows {
public:
    /// In reaches: half the length of a window, and the distance between windows.
    static constexpr double span = 1.25, stride = 1;

    Windows(const Pyramid& pyramid, const Trace& trace)
        : pyramid_(pyramid), band_(pyramid, trace), nearest_(trace.nodes.size()) {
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

    [[nodiscard]] const Pyramid& pyramid() const { return pyramid_; }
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
    [[nodiscard]] auto blend(int node, const Value& value) const {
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
        const double reach = window.centre.reach(),
                     shoulder = window.centre.width / 2 + guard * window.centre.scale + window.centre.ringing;
        const Vec tangent = trace.tangent(k);
        if (tangent == Vec()) return std::nullopt;
        window.axis = tangent / reach;
        window.span = span * reach;
        // At an end the window slides inwards, so that it keeps most of its samples.
        const double margin = trace.closed() ? 0 : (std::min)(window.span, band_.length()) / 2;
        window.arc = std::clamp(band_.arc(k), margin, band_.length() - margin);

        for (auto& side : sides_) side.fitter.samples.clear(), side.planes.clear();
        misfits_.clear();
        double smoothness = 0;
        band_.visit_around(window.arc, window.span, [&](const BandSample& sample, double along) {
            const double across = (std::abs(sample.offset) - shoulder) / (reach - shoulder);
            if (across < 0 || across >= 1) return;
            auto& side = sides_[sample.offset > 0 ? 0 : 1];
            const double taper =
                (1 - square(along / window.span)) * (1 - across * across) * window.area_of(*sample.plane);
            side.fitter.samples.push_back({window.place(sample.site), sample.value, taper});
            side.planes.push_back(sample.plane);
            if (sample.plane->exists() && std::abs(sample.offset) - shoulder > sample.plane->radius)
                misfits_.push_back(sample.plane->misfit);
            smoothness += 1 / double(sample.roughness);
        });
        if (sides_[0].planes.empty() || sides_[1].planes.empty()) return std::nullopt;
        const double background = double(sides_[0].planes.size() + sides_[1].planes.size()) / smoothness;
        window.roughness = (std::max)(background, least_misfit(background));

        // Beside a ramp a quadratic would follow the shoulder, and lose part of the throw.
        const Shape shape =
            window.centre.width + window.centre.ringing > window.centre.spacing ? Shape::plane : Shape::up_to_quadratic;
        // A sample is like its side, as last seen, if within a quarter of the jump and four deviations.
        const double tolerance = window.centre.jump() / 4 + 4 * window.roughness;
        const auto fit_side = [&](Gathered& side, double value) {
            const auto itself = [](const Plane* plane) -> const Plane& { return *plane; };
            const Vec trend = trend_among(side.planes, itself, window.roughness).gradient * reach;
            return side.fitter.fit({{value, tangent.dot(trend), cross(tangent, trend)}, tolerance}, window.roughness,
                                   shape);
        };
        const auto left = fit_side(sides_[0], window.centre.left), right = fit_side(sides_[1], window.centre.right);
        if (!left || !right) return std::nullopt;
        window.left = *left;
        window.right = *right;
        window.ground = ground_at(window, background);
        window.terrace = pyramid_.terrace((window.left(Vec()) + window.right(Vec())) / 2);
        return window;
    }

    /// The background takes after the smoothest ground nearby. It does not hold where hardly a plane fits that well, as
    /// among the samples of two surveys with different datums.
    double least_misfit(double background) {
        constexpr double share = 0.4;  // of the planes clear of this trace: even in a town, more are clear of all
        constexpr double leeway = 8;   // times the background: the sides of real faults are that much rougher
        const auto fitting =
            std::count_if(misfits_.begin(), misfits_.end(), [&](double m) { return m <= leeway * background; });
        return double(fitting) > share * double(misfits_.size()) ? 0 : quantile_in_place(misfits_, share);
    }

    /// The pyramid knows the smoothest ground nearby, and in a town it sees the other faults. The sides bound it both
    /// ways.
    [[nodiscard]] double ground_at(const Window& window, double background) const {
        constexpr double least_share = 0.5;  // of the misfit that noise does not explain: some is finer than a reach
        const int level = window.centre.level;
        const double unexplained = std::sqrt((std::max)(0.0, square(window.noise()) - square(background)));
        return (std::min)((std::max)(pyramid_.ground(level, window.centre.position), least_share * unexplained),
                          pyramid_.ground_per_noise(level) * window.noise());
    }

    struct Gathered {
        SideFitter fitter;
        std::vector<const Plane*> planes;
    };
    struct Between {
        std::size_t before;  // the window at or before a node
        double share;        // of the way to the next
    };

    const Pyramid& pyramid_;
    Band band_;
    std::vector<std::optional<Window>> windows_;
    std::vector<Between> nearest_;
    std::array<Gathered, 2> sides_;
    std::vector<double> misfits_;
};

/// Writes what the two sides say at each node. Where no window was fitted, the nearest node that has one speaks.
/// False if there is none at all.
inline bool read_sides(const Windows& windows, Trace& trace) {
    std::vector<int> read;
    for (int k = 0; k < trace.size(); ++k) {
        if (windows.nearest(k) == nullptr) continue;
        const Line tangent{trace.point(k), trace.tangent(k)};
        trace[k].sides() = windows.blend(k, [&](std::size_t w) { return windows.all()[w]->sides_at(tangent); });
        read.push_back(k);
    }
    if (read.empty()) return false;
    std::size_t r = 0;
    for (int k = 0; k < trace.size(); ++k) {
        while (r + 1 < read.size() && std::abs(read[r + 1] - k) < std::abs(read[r] - k)) ++r;
        trace[k].sides() = trace[read[r]].sides();
    }
    return true;
}

}  // namespace faultline::detail
