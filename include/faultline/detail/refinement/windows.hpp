// The surfaces on both sides of a trace, fitted in overlapping windows along it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/band.hpp>
#include <faultline/detail/refinement/window.hpp>
#include <faultline/detail/refinement/window_fitter.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A trace's band with the fits of both sides. It describes the trace as it was when this was made.
class Windows {
public:
    /// The fits start from the sides that the nodes have.
    Windows(const Pyramid& pyramid, const Trace& trace, Band band)
        : pyramid_(pyramid), band_(std::move(band)), nearest_(trace.nodes.size()) {
        std::vector<int> centres = centres_of(trace);
        WindowFitter fitter(band_);
        windows_.reserve(centres.size());
        for (const int k : centres) windows_.push_back(fitter.fit(trace, k));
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

    /// One side at a site, as the windows about such a node have it.
    [[nodiscard]] double side_at(int node, Hand hand, const Vec& site) const {
        return blend(node, [&](std::size_t w) {
            const Window& window = *windows_[w];
            return (hand == Hand::left ? window.left : window.right)(window.place(site));
        });
    }

private:
    /// About a reach apart, and the same from either end.
    [[nodiscard]] std::vector<int> centres_of(const Trace& trace) const {
        std::vector<double> reaches{0};  // up to each node
        for (int k = 0; k < trace.segments(); ++k)
            reaches.push_back(reaches.back() +
                              2 * (band_.arc(k + 1) - band_.arc(k)) / (trace[k].reach() + trace[k + 1].reach()));
        const int count = (std::max)(int(std::lround(reaches.back())), 1);
        std::vector<int> centres{0};
        for (int w = 1, k = 0; w < count + int(!trace.closed()); ++w) {
            const double place = reaches.back() * w / count;
            while (k + 1 < trace.size() && reaches[std::size_t(k)] + reaches[std::size_t(k) + 1] < 2 * place) ++k;
            if (k > centres.back()) centres.push_back(k);
        }
        return centres;
    }

    struct Between {
        std::size_t before;  // the window at or before a node
        double share;        // of the way to the next
    };

    const Pyramid& pyramid_;
    Band band_;
    std::vector<std::optional<Window>> windows_;
    std::vector<Between> nearest_;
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
