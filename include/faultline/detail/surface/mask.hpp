// The polygons outside which a surface is blank.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/frame.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// The union of some polygons. Each outline adds 1 to the winding number inside it, and each hole takes 1 away.
class Mask {
public:
    /// Without any ring, it holds everything.
    Mask() = default;

    template <class Scalar>
    Mask(const std::vector<ClipPolygon<Scalar>>& polygons, const Frame& frame) {
        constexpr std::size_t most_bands = 256;  // an edge may be filed under all of them
        std::vector<Edge> edges;
        for (const ClipPolygon<Scalar>& polygon : polygons) {
            add_ring(edges, in_frame(polygon.outline, frame), 1);
            for (const Points<Scalar>& hole : polygon.holes) add_ring(edges, in_frame(hole, frame), -1);
        }
        for (const Edge& edge : edges) {
            box_.include(edge.low);
            box_.include(edge.high);
        }
        if (!polygons.empty()) bands_.resize((std::min)(edges.size() + 1, most_bands));
        for (const Edge& edge : edges) {
            for (std::size_t k = band_of(edge.low.y()); k <= band_of(edge.high.y()); ++k) bands_[k].push_back(edge);
        }
    }

    /// Of the polygons, so it is empty without any.
    [[nodiscard]] const Box& box() const { return box_; }

    [[nodiscard]] bool holds(Vec point) const {
        if (bands_.empty()) return true;
        if (!(point.y() >= box_.low.y() && point.y() < box_.high.y())) return false;
        int winding = 0;
        for (const Edge& edge : bands_[band_of(point.y())]) {
            const bool is_beside = edge.low.y() <= point.y() && point.y() < edge.high.y();
            if (is_beside && cross(edge.high - edge.low, point - edge.low) > 0) winding += edge.winding;
        }
        return winding != 0;
    }

private:
    struct Edge {
        Vec low, high;
        int winding;  ///< that it adds to the points on its left
    };

    static void add_ring(std::vector<Edge>& edges, const std::vector<Vec>& ring, int winding) {
        double area = 0;
        for (std::size_t k = 1; k < ring.size(); ++k) area += cross(ring[k - 1] - ring[0], ring[k] - ring[0]);
        if (area < 0) winding = -winding;
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Vec from = ring[k], to = ring[(k + 1) % ring.size()];
            if (from.y() != to.y())
                edges.push_back(from.y() < to.y() ? Edge{from, to, winding} : Edge{to, from, -winding});
        }
    }

    [[nodiscard]] std::size_t band_of(double y) const {
        return std::size_t((y - box_.low.y()) / (box_.high.y() - box_.low.y()) * double(bands_.size() - 1));
    }

    Box box_;
    std::vector<std::vector<Edge>> bands_;  // of equal heights
};

}  // namespace faultline::detail::surface
