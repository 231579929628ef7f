// Ordering: narrowed points become separate chains, open or closed.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/point.hpp>

#include <vector>

namespace faultline {

/// Orders points that lie along curves, as `narrow` leaves them, by linking them along their local regression lines.
/// `spacing[i]` is the local spacing h of the samples at `points[i]`. The vertices of a chain are means of the points,
/// about 2.5 h apart. Gaps in line with a curve are bridged up to about 8 h, and strays are left out. Chains do not
/// branch: where curves meet, all but one stop short. The result does not depend on the order of the points.
template <class Scalar>
[[nodiscard]] std::vector<Chain<Scalar>> order_points(const Points<Scalar>& points, const std::vector<Scalar>& spacing);

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/ordering.hpp>
#endif
