// Points and chains of points: the geometry that the stages pass to each other.
#pragma once

#include <Eigen/Core>

#include <vector>

namespace faultline {

template <class Scalar>
using Point = Eigen::Matrix<Scalar, 2, 1>;

template <class Scalar>
using Points = std::vector<Point<Scalar>>;

enum class Closure { open, closed };

/// Points in order along a curve. A closed chain does not repeat its first point.
template <class Scalar>
struct Chain {
    Points<Scalar> points;
    Closure closure = Closure::open;
};

}  // namespace faultline
