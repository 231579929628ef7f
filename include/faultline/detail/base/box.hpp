// A rectangle along the axes.
#pragma once

#include <faultline/detail/base/geometry.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace faultline::detail {

/// Empty until it includes something.
struct Box {
    static constexpr double endless = std::numeric_limits<double>::infinity();
    Vec low{endless, endless}, high{-endless, -endless};

    static Box everywhere() { return {{-endless, -endless}, {endless, endless}}; }

    [[nodiscard]] Vec size() const { return high - low; }
    [[nodiscard]] double longer_side() const { return (std::max)(size().x(), size().y()); }
    [[nodiscard]] Box grown(double margin) const { return {low - Vec(margin, margin), high + Vec(margin, margin)}; }

    /// The upper edges are left out, so that boxes side by side share no point.
    [[nodiscard]] bool holds(Vec point) const {
        return point.x() >= low.x() && point.x() < high.x() && point.y() >= low.y() && point.y() < high.y();
    }
    [[nodiscard]] bool meets(const Box& other) const {
        return low.x() <= other.high.x() && other.low.x() <= high.x() && low.y() <= other.high.y() &&
               other.low.y() <= high.y();
    }
    [[nodiscard]] Vec nearest(Vec point) const {
        return {(std::min)((std::max)(point.x(), low.x()), high.x()),
                (std::min)((std::max)(point.y(), low.y()), high.y())};
    }

    /// By how much it must grow to reach a point.
    [[nodiscard]] double margin_to(Vec point) const {
        const Vec offset = nearest(point) - point;
        return (std::max)(std::abs(offset.x()), std::abs(offset.y()));
    }

    void include(const Box& other) {
        low = {(std::min)(low.x(), other.low.x()), (std::min)(low.y(), other.low.y())};
        high = {(std::max)(high.x(), other.high.x()), (std::max)(high.y(), other.high.y())};
    }
    void include(Vec point) { include({point, point}); }
};

}  // namespace faultline::detail
