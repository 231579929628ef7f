// Stage 8: makes one curve of each fault, with its corners, ends and junctions.
#pragma once

#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

namespace faultline {

/// Takes refined curves, which may overlap. Leaves out the stretches below Options::min_jump.
template <class Scalar>
[[nodiscard]] Sketch connect(const Survey<Scalar>& survey, Sketch sketch);

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/network.hpp>
#endif
