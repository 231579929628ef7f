// What a caller may give a Surface, beside the samples and their Result.
#pragma once

#include <faultline/options.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <Eigen/Core>

#include <optional>

namespace faultline {

/// A fault of the caller's own, as a polyline. It is closed if its last point repeats its first.
template <class Scalar>
struct SurfaceCurve {
    Points<Scalar> points;
    FaultKind kind = FaultKind::jump;
    Scalar width = 0;  ///< over which a jump is spread, in units of x
};

enum class Smoothing {
    automatic,  ///< as much as predicts the samples best, which for exact ones is none
    none,       ///< pass through every sample but the spikes
};

template <class Scalar>
struct SurfaceOptions {
    Smoothing smoothing = Smoothing::automatic;

    /// The most threads to use; 0 means one for each core. The surface does not depend on it.
    int threads = 0;

    /// As in Options. By default they are those of the Result or, without one, 1 and Gaps::high.
    std::optional<Scalar> aspect;
    std::optional<Gaps> gaps;

    /// f wraps round after this, and so does the surface. By default it is that of the Result.
    std::optional<Scalar> period = {};
};

/// Points in rows of constant y.
template <class Scalar>
struct Grid {
    Point<Scalar> origin = Point<Scalar>::Zero();  ///< the first point
    Point<Scalar> step = Point<Scalar>::Ones();    ///< to the next column, and to the next row; either may be negative
    Eigen::Index columns = 0;
    Eigen::Index rows = 0;

    [[nodiscard]] Point<Scalar> node(Eigen::Index row, Eigen::Index column) const {
        return {origin.x() + Scalar(column) * step.x(), origin.y() + Scalar(row) * step.y()};
    }
};

}  // namespace faultline
