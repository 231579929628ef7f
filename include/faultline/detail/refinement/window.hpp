// The surfaces on both sides of a trace, fitted around one of its nodes.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/node.hpp>
#include <faultline/detail/refinement/band.hpp>
#include <faultline/detail/refinement/side.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace faultline::detail {

/// In reaches: half the length of a window.
inline constexpr double window_span = 1.25;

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
    struct Placed {
        Lanes u, v, value;
    };
    /// The places of some samples, and how far they lie above a plane through the centre.
    [[nodiscard]] Placed above_plane(const BandPack& pack, double value, const Vec& gradient) const {
        const Vec origin = centre.position;
        const Lanes x = Lanes::of_packs([&](std::size_t lane) { return pack.x[lane] - origin.x(); });
        const Lanes y = Lanes::of_packs([&](std::size_t lane) { return pack.y[lane] - origin.y(); });
        const Lanes rest = Lanes::of_packs(
            [&](std::size_t lane) { return pack.value[lane] - value - gradient.dot(pack.site(lane) - origin); });
        // The lanes that fill a pack may lie anywhere.
        constexpr double farthest = 10;
        return {clamped(axis.x() * x + axis.y() * y, -farthest, farthest),
                clamped(axis.x() * y - axis.y() * x, -farthest, farthest), rest};
    }

    /// Samples that are crowded together, as on a wall, share one sample's weight. `radius` is that of their stencils.
    [[nodiscard]] Lanes area_of(const Lanes& radius) const {
        constexpr double small_radius = 0.8;  // in h: among random sites, few stencils are smaller
        constexpr double least_area = 0.12;   // a band keeps only about eight samples to a square spacing
        return clamped(square(radius * (1 / (small_radius * centre.sample_spacing))), least_area, 1);
    }
    [[nodiscard]] double misfit() const { return std::sqrt((square(left.misfit) + square(right.misfit)) / 2); }

    /// Noise averages out. What else the sides leave does not, and grows towards the trace as they are extrapolated.
    [[nodiscard]] double jump_error() const {
        constexpr double by_chance = 1.2;  // how far the misfit of one side exceeds the noise
        const auto variance = [&](const Side& side) {
            return side.leverage * square(side.misfit) +
                   (std::max)(0.0, square(side.misfit) - square(by_chance * roughness));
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
        return {left(at), right(at), cross(tangent.direction, gradient_change(tangent.point)),
                misfit(), roughness, jump_error()};
    }
};

}  // namespace faultline::detail
