// How fast f varies with distance, and in which direction.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>

#include <cmath>

namespace faultline::detail::surface {

/// The power of the distance by which a variogram grows.
enum class Growth { linear, three_halves };

/// Distances are in spacings.
struct Variogram {
    Growth growth = Growth::linear;
    double rounding = 0;  ///< the distance within which f is smooth
    double nugget = 0;    ///< the noise; without it the surface passes through the samples

    /// On smooth ground the slopes show the curvature, which the trend takes, and not a grain.
    [[nodiscard]] bool takes_anisotropy() const { return rounding == 0; }

    /// Without the nugget, and plus a constant.
    [[nodiscard]] double operator()(double squared_distance) const {
        const double distance = std::sqrt(squared_distance + square(rounding));
        return growth == Growth::linear ? distance : distance * std::sqrt(distance);
    }
};

/// It never overshoots.
inline constexpr Variogram roughest{Growth::linear, 0, 0};

/// The axis along which f varies fastest, as it does across a ditch, with its angle doubled. Its length is the
/// logarithm of how much faster. In this form anisotropies can be averaged.
using Anisotropy = Vec;

/// Maps a neighbourhood to a plane in which its spacing is 1, and f varies alike in all directions.
struct Metric {
    Vec centre, first_row, second_row;

    Metric() = default;

    Metric(const Neighbourhood& around, Anisotropy anisotropy) : centre(around.disc.centre) {
        const double angle = std::atan2(anisotropy.y(), anisotropy.x()) / 2, ratio = std::exp(anisotropy.norm());
        first_row = std::sqrt(ratio) / around.spacing * Vec(std::cos(angle), std::sin(angle));
        second_row = left_of(first_row) / ratio;
    }

    [[nodiscard]] Vec operator()(Vec point) const {
        return {first_row.dot(point - centre), second_row.dot(point - centre)};
    }
};

}  // namespace faultline::detail::surface
