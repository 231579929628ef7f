// The plane through each sample's stencil. How badly it fits is the default indicator.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/indicator.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

namespace faultline::detail {

/// The neighbours of a sample, nearest first. Widening replaces the last one or two, in no set order.
using Stencil = std::array<Index, stencil_size>;

/// Kept for every sample, hence in float.
struct Plane {
    float slope_x, slope_y;
    float misfit;  ///< the standard deviation of f about the plane; infinite if the stencil is collinear
    float radius;  ///< of the stencil

    [[nodiscard]] Vec gradient() const { return {slope_x, slope_y}; }
    [[nodiscard]] bool exists() const { return misfit < std::numeric_limits<float>::infinity(); }
};

struct PlaneLanes {
    Lanes slope_x, slope_y, misfit, radius;

    [[nodiscard]] Lanes exist() const { return is_less(misfit, std::numeric_limits<double>::infinity()); }
};

/// Second moments of a stencil's sites and values about their means.
struct StencilMoments {
    double xx = 0, xy = 0, yy = 0, xf = 0, yf = 0, ff = 0, squared_radius = 0;

    /// values.rise(from, to) is the difference between two samples.
    template <class Values>
    StencilMoments(const Samples<double>& samples, const Values& values, std::size_t centre, const Stencil& stencil) {
        double x = 0, y = 0, f = 0;
        for (const Index j : stencil) {
            const Vec d = Vec(samples.site(j)) - samples.site(centre);
            const double rise = values.rise(centre, j);
            x += d.x(), y += d.y(), f += rise;
            xx += d.x() * d.x(), xy += d.x() * d.y(), yy += d.y() * d.y();
            xf += d.x() * rise, yf += d.y() * rise, ff += rise * rise;
        }
        constexpr double share = 1.0 / (stencil_size + 1);
        xx -= share * x * x, xy -= share * x * y, yy -= share * y * y;
        xf -= share * x * f, yf -= share * y * f, ff -= share * f * f;
        squared_radius = (Vec(samples.site(stencil.back())) - samples.site(centre)).squared_norm();
    }

    [[nodiscard]] double determinant() const { return xx * yy - xy * xy; }

    /// Whether the stencil's breadth is at least `ratio` times its length, for a small ratio.
    [[nodiscard]] bool broader_than(double ratio) const { return determinant() > square(ratio * (xx + yy)); }

    [[nodiscard]] Vec long_axis() const { return (xx > yy ? Vec(xx, xy) : Vec(xy, yy)).normalized(); }

    /// Its gradient is the l2-minimal formula with exponent 0, the one that noise disturbs least.
    [[nodiscard]] Plane plane() const {
        constexpr double least_breadth = 1e-4;  // thinner, and the misfit is lost to rounding
        constexpr double freedom = stencil_size + 1 - 3;
        constexpr float least_radius = 1e-12F;  // its cube, and slopes over it, must fit a float
        const auto radius = (std::max)(float(std::sqrt(squared_radius)), least_radius);
        if (!broader_than(least_breadth) || radius == least_radius)
            return {0, 0, std::numeric_limits<float>::infinity(), radius};
        const Vec slope = Vec(yy * xf - xy * yf, xx * yf - xy * xf) * (1 / determinant());
        constexpr double rounding = 1e-13;  // of the squares: what is left when the subtraction cancels on a plane
        const double residual = (std::max)(ff - slope.x() * xf - slope.y() * yf, rounding * ff);
        return {float(slope.x()), float(slope.y()), float(std::sqrt(residual * (1 / freedom))), radius};
    }
};

}  // namespace faultline::detail
