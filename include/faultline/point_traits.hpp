// Tells the library where a type of your own keeps its coordinates.
#pragma once

namespace faultline {

/// A point needs no traits if it has members or methods x, y and perhaps z, as those of GLM, PCL and OpenCV do, or is a
/// point of Boost.Geometry, an Eigen vector or an array. For any other, specialise this with static functions x(point),
/// y(point) and, if the point holds its value, z(point). `Enable` serves to specialise it for a family of types.
template <class UserPoint, class Enable = void>
struct PointTraits {};

}  // namespace faultline
