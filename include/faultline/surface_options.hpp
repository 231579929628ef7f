// What a caller may give a Surface, beside the samples and their Result.
#pragma once

#include <faultline/options.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <Eigen/Core>

#include <limits>
#include <optional>
#include <vector>

namespace faultline {

/// A fault of the caller's own, as a polyline. It is closed if its last point repeats its first.
template <class Scalar>
struct SurfaceCurve {
    Points<Scalar> points;
    FaultKind kind = FaultKind::jump;
    Scalar width = 0;  ///< over which a jump is spread, in units of x
};

/// A line in 3-D, such as the bed of a ditch. It is straight between its points, which have a height each.
template <class Scalar>
struct SurveyedLine {
    Points<Scalar> points;
    std::vector<Scalar> heights;
};

/// Its rings may run either way, and need not repeat their first points.
template <class Scalar>
struct ClipPolygon {
    Points<Scalar> outline;
    std::vector<Points<Scalar>> holes = {};
};

template <class Scalar>
struct SurfaceBounds {
    Scalar low = -std::numeric_limits<Scalar>::infinity();
    Scalar high = std::numeric_limits<Scalar>::infinity();
};

enum class Smoothing {
    automatic,  ///< as much as predicts the samples best, which for exact ones is none
    none,       ///< pass through the spikes too, though not through a site far from all the others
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

    /// The surface passes through these, and may bend sharply along them.
    std::vector<SurveyedLine<Scalar>> through = {};

    /// The surface stays between them. So must the samples, but for spikes.
    SurfaceBounds<Scalar> bounds = {};

    /// Gives a value in holes and beyond the data too, at most a quarter of the range of f beyond that range.
    bool fill = false;

    /// Unless this is empty, the surface is NaN outside all of them. The samples there still count.
    std::vector<ClipPolygon<Scalar>> clip = {};
};

/// What a surface can be asked for at a point: f, or one standard deviation of its error.
enum class SurfaceQuantity { value, error };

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
