// Stage 7: fits both sides of each rough curve, moves it to where they part, and keeps what proves to be a fault.
#pragma once

#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

namespace faultline {

/// A curve may come back shorter, in several pieces, or not at all.
template <class Scalar>
[[nodiscard]] Sketch refine(const Survey<Scalar>& survey, Sketch sketch);

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/refinement.hpp>
#endif
