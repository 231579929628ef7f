// The last stage: a parametric cubic spline through ordered points.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/detail/spline/cubic_piece.hpp>
#include <faultline/point.hpp>

#include <cstddef>
#include <limits>
#include <type_traits>
#include <vector>

namespace faultline {

/// The place on a curve that is closest to a point.
template <class Scalar>
struct ClosestPoint {
    Scalar t = 0;
    Point<Scalar> position = Point<Scalar>::Zero();
    Scalar distance = 0;
};

/// A C2 curve through points, with a parameter t in [0, 1] that is proportional to chord length.
template <class Scalar>
class CubicSpline {
public:
    /// Needs two distinct points. A point that repeats the one before it adds nothing to the curve. A closed curve is
    /// periodic. At `corners`, which are indices into `points`, the curve is only continuous. In its shape, its
    /// lengths, its curvature and its tolerances, one unit of y counts as `aspect` units of x.
    explicit CubicSpline(Points<Scalar> points, Closure closure = Closure::open,
                         const std::vector<std::size_t>& corners = {}, Scalar aspect = 1);

    /// The point at t. Outside [0, 1], an open curve stays at its end and a closed one goes round again.
    [[nodiscard]] Point<Scalar> operator()(Scalar t) const;

    /// The unit tangent. At a corner it is that of the piece that leaves.
    [[nodiscard]] Point<Scalar> tangent(Scalar t) const;

    [[nodiscard]] Scalar length() const { return length_; }
    [[nodiscard]] bool closed() const { return closure_ == Closure::closed; }
    [[nodiscard]] Scalar aspect() const { return aspect_; }

    /// The t at which the curve passes through the i-th point that was given.
    [[nodiscard]] Scalar knot(std::size_t i) const;

    /// Few points of the curve, ends and corners among them, whose polyline is within `tolerance` of it.
    /// A closed curve repeats its first vertex.
    [[nodiscard]] Points<Scalar> polyline(Scalar tolerance) const;

    /// One over the radius: positive where the curve turns left. At a corner it is that of the piece that leaves, and
    /// it is NaN at a cusp.
    [[nodiscard]] Scalar curvature(Scalar t) const;

    /// Over the whole curve, in a time proportional to the number of its points.
    [[nodiscard]] ClosestPoint<Scalar> closest(const Point<Scalar>& point) const;

    /// The length of the curve from its start to t, and the inverse. Beyond the ends, both do as operator() does.
    [[nodiscard]] Scalar length_to(Scalar t) const;
    [[nodiscard]] Scalar t_at_length(Scalar length) const;

    /// Two or more points at equal lengths along the curve, from end to end. A closed curve repeats its first.
    [[nodiscard]] Points<Scalar> evenly_spaced(std::size_t count) const;

    /// As they were given, so that the curve can be stored and made again.
    [[nodiscard]] const Points<Scalar>& points() const { return points_; }
    [[nodiscard]] const std::vector<std::size_t>& corners() const { return corners_; }

private:
    using Wide = std::common_type_t<Scalar, double>;  // for long sums
    using Piece = detail::CubicPiece<Scalar>;
    static constexpr Scalar epsilon = std::numeric_limits<Scalar>::epsilon();

    struct Place {
        std::size_t piece;
        Scalar u;
    };

    [[nodiscard]] Point<Scalar> unstretched(const Point<Scalar>& point) const {
        return {point.x(), point.y() / aspect_};
    }

    /// Joins the distinct points by chords, and returns the node on which each point fell.
    std::vector<std::size_t> lay_pieces(const Points<Scalar>& points);

    /// Solves for each run of pieces between corners. On a closed curve a run may pass the seam.
    void fit_slopes();

    [[nodiscard]] Place locate(Scalar t) const;
    [[nodiscard]] Place locate_length(Wide length) const;
    [[nodiscard]] Scalar t_of(const Place& place) const;

    Closure closure_;
    Scalar aspect_;
    std::vector<Piece> pieces_;  // with y times the aspect
    std::vector<Scalar> knots_;  // one more than there are pieces
    std::vector<std::size_t> node_of_point_;
    Scalar length_ = 0;
    std::vector<Wide> lengths_;  // up to each knot
    Points<Scalar> points_;
    std::vector<std::size_t> corners_;
};

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/spline.hpp>
#endif
