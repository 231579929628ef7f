// A curve that a surface honours.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/result.hpp>

#include <vector>

namespace faultline::detail::surface {

/// In the local frame. A closed curve repeats its first vertex.
struct Polyline {
    std::vector<Vec> vertices;
    FaultKind kind = FaultKind::jump;
    double width = 0;
};

}  // namespace faultline::detail::surface
