// Narrowing: each point of a cloud around curves moves onto a parabola fitted to its surroundings.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/point.hpp>

#include <vector>

namespace faultline {

/// Moves each point of `cloud` onto the middle of the band in which it lies, by a local regression line and a
/// least-squares quadratic over that line. `spacing[i]` is the local spacing h of the samples at `cloud[i]`; bands
/// should be up to about 3 h wide. Returns a point for each point of the cloud, in the same order.
template <class Scalar>
[[nodiscard]] Points<Scalar> narrow(const Points<Scalar>& cloud, const std::vector<Scalar>& spacing, int threads = 0);

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/narrowing.hpp>
#endif
