// Rasters with a spacing of 1, and the correlated, filtered and fractal noise that real ones have.
#pragma once

#include "random.hpp"
#include "survey.hpp"

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace support {

/// Indexed by x, then y.
using Raster = Eigen::ArrayXXd;

inline double wrapped(const Raster& raster, Eigen::Index x, Eigen::Index y) {
    return raster((x + 8 * raster.rows()) % raster.rows(), (y + 8 * raster.cols()) % raster.cols());
}

/// Gaussian noise of deviation 1, blurred over `length` along both axes. It wraps around.
inline Raster blurred_noise(Eigen::Index side, double length, std::uint64_t seed) {
    Random random(seed);
    Raster noise = Raster::NullaryExpr(side, side, [&] { return random.normal(); });
    const auto reach = Eigen::Index(3 * length);
    for (int axis = 0; axis < 2 && reach > 0; ++axis) {
        Raster sum = Raster::Zero(side, side);
        for (Eigen::Index k = -reach; k <= reach; ++k) {
            const double weight = std::exp(-double(k * k) / (2 * length * length));
            for (Eigen::Index y = 0; y < side; ++y) sum.col(y) += weight * noise.col((y + k + 8 * side) % side);
        }
        noise = sum.transpose();
    }
    return noise / std::sqrt(noise.square().mean());
}

/// A running median of 3 by 9, which leaves noise full of short, sharp edges.
inline Raster filtered_noise(Eigen::Index side, std::uint64_t seed) {
    const Raster noise = blurred_noise(side, 1, seed);
    return Raster::NullaryExpr(side, side, [&](Eigen::Index x, Eigen::Index y) {
        std::vector<double> window(27);
        for (std::size_t k = 0; k < 27; ++k) window[k] = wrapped(noise, x + int(k % 3) - 1, y + int(k / 3) - 4);
        std::nth_element(window.begin(), window.begin() + 13, window.end());
        return window[13];
    });
}

/// Rough at every scale: the relief over a distance grows as its power `hurst`.
inline Raster fractal_ground(Eigen::Index side, double hurst, std::uint64_t seed) {
    Raster ground = Raster::Zero(side, side);
    for (unsigned octave = 0; octave < 6; ++octave) {
        const double length = 0.5 * (1U << octave);
        ground += std::pow(length, hurst) * blurred_noise(side, length, 8 * seed + octave);
    }
    return ground;
}

/// A gently winding line across the middle of a raster.
struct Meander {
    double side;

    [[nodiscard]] double y(double x) const { return side / 2 + 5 * std::sin(x / 30); }
    /// From 0 below the line to 1 above it, over `width`.
    [[nodiscard]] double ramp(double x, double at_y, double width) const {
        return std::clamp(0.5 + (at_y - y(x)) / width, 0.0, 1.0);
    }
};

/// A raster, with a ramp of the given jump and width along its meander if the jump is not 0.
inline Survey raster_survey(const Raster& ground, double jump = 0, double width = 1e-9) {
    const Meander meander{double(ground.rows())};
    Survey made{Eigen::MatrixX2d(ground.size(), 2), Eigen::VectorXd(ground.size()), constant_spacing(1), {}};
    for (Eigen::Index i = 0; i < ground.size(); ++i) {
        const Eigen::Index column = i % ground.rows(), row = i / ground.rows();
        made.sites.row(i) << double(column), double(row);
        made.values(i) = ground(column, row) + jump * meander.ramp(double(column), double(row), width);
    }
    const auto point_at = [&](double t) { return Point(t * (meander.side - 1), meander.y(t * (meander.side - 1))); };
    if (jump != 0) made.faults.push_back({FaultKind::jump, trace(point_at)});
    return made;
}

}  // namespace support
