// A curve of the caller's, in the local frame.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/frame.hpp>
#include <faultline/point.hpp>

namespace faultline::detail {

/// Refuses a point that is not within `farthest` of the origin. The samples lie within 2.
template <class Scalar>
Chain<double> in_frame(const char* name, const Chain<Scalar>& curve, const Frame& frame, double farthest) {
    Chain<double> local{{}, curve.closure};
    for (const Point<Scalar>& point : curve.points) {
        if (local.points.emplace_back(frame.to_local<double>(point)).norm() < farthest) continue;
        refuse(name, " has the point (", point.x(), ", ", point.y(), "), which is far from the samples");
    }
    return local;
}

}  // namespace faultline::detail
