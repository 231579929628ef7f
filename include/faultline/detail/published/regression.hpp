// Weighted least-squares lines and parabolas through a few points of the plane.
#pragma once

#include <faultline/point.hpp>

#include <cmath>
#include <vector>

namespace faultline::detail {

template <class Scalar>
struct WeightedPoint {
    Point<Scalar> position;  ///< in local coordinates, of order one
    Scalar weight;
};

template <class Scalar>
struct RegressionLine {
    Point<Scalar> centre;
    Point<Scalar> direction;  ///< a unit vector

    [[nodiscard]] Point<Scalar> normal() const { return {-direction.y(), direction.x()}; }

    /// The coordinates of a point along the line and across it.
    [[nodiscard]] Point<Scalar> local(const Point<Scalar>& point) const {
        return {direction.dot(point - centre), normal().dot(point - centre)};
    }
    [[nodiscard]] Point<Scalar> global(Scalar along, Scalar across) const {
        return centre + along * direction + across * normal();
    }
};

/// The line with the least sum of squared distances: the principal axis. The weights must not all vanish.
template <class Scalar>
RegressionLine<Scalar> regression_line(const std::vector<WeightedPoint<Scalar>>& points) {
    Point<Scalar> centre = Point<Scalar>::Zero();
    Scalar total = 0;
    for (const auto& [position, weight] : points) {
        centre += weight * position;
        total += weight;
    }
    centre /= total;
    Scalar xx_less_yy = 0;
    Scalar xy = 0;
    for (const auto& [position, weight] : points) {
        const Point<Scalar> d = position - centre;
        xx_less_yy += weight * (d.x() * d.x() - d.y() * d.y());
        xy += weight * d.x() * d.y();
    }
    const Scalar angle = std::atan2(2 * xy, xx_less_yy) / 2;
    return {centre, {std::cos(angle), std::sin(angle)}};
}

/// v = curving (u^2 - skew u - variance), in the coordinates (u, v) of a regression line.
template <class Scalar>
struct RegressionParabola {
    RegressionLine<Scalar> line;
    Scalar curving = 0, skew = 0, variance = 0;

    [[nodiscard]] Scalar shape(Scalar u) const { return (u - skew) * u - variance; }
    [[nodiscard]] Scalar height(Scalar u) const { return curving * shape(u); }
    [[nodiscard]] Scalar slope(Scalar u) const { return curving * (2 * u - skew); }

    /// The signed distance to a point nearby, to first order.
    [[nodiscard]] Scalar distance(const Point<Scalar>& point) const {
        const Point<Scalar> p = line.local(point);
        return (p.y() - height(p.x())) / std::sqrt(1 + slope(p.x()) * slope(p.x()));
    }

    /// The foot of a point nearby, after one Gauss-Newton step from the point of the parabola above it.
    [[nodiscard]] Point<Scalar> project(const Point<Scalar>& point) const {
        const Point<Scalar> p = line.local(point);
        const Scalar m = slope(p.x());
        const Scalar u = p.x() + m * (p.y() - height(p.x())) / (1 + m * m);
        return line.global(u, height(u));
    }
};

/// The least-squares quadratic over the regression line. The residuals of that line are already orthogonal to 1 and u,
/// so only the coefficient of the orthogonal polynomial of degree two is left to find. `stiffness` is a ridge on that
/// coefficient, which keeps the fit near the line where the points say little about curvature.
template <class Scalar>
RegressionParabola<Scalar> regression_parabola(const std::vector<WeightedPoint<Scalar>>& points, Scalar stiffness) {
    RegressionParabola<Scalar> parabola{regression_line(points)};
    Scalar total = 0;
    Scalar second = 0;
    Scalar third = 0;
    for (const auto& [position, weight] : points) {
        const Scalar u = parabola.line.local(position).x();
        total += weight;
        second += weight * u * u;
        third += weight * u * u * u;
    }
    if (!(second > 0)) return parabola;
    parabola.variance = second / total;
    parabola.skew = third / second;
    Scalar product = 0;
    Scalar squared_norm = stiffness;
    for (const auto& [position, weight] : points) {
        const Point<Scalar> p = parabola.line.local(position);
        const Scalar shape = parabola.shape(p.x());
        product += weight * shape * p.y();
        squared_norm += weight * shape * shape;
    }
    parabola.curving = product / squared_norm;
    return parabola;
}

}  // namespace faultline::detail
