// Stages 5 and 6: from flagged samples to rough curves.
#pragma once

#include <faultline/narrowing.hpp>
#include <faultline/ordering.hpp>
#include <faultline/result.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <cstddef>

namespace faultline {

/// As published: narrows the cloud of flagged samples, and orders the narrowed points into curves.
template <class Scalar>
[[nodiscard]] Sketch narrow_and_order(const Survey<Scalar>& survey);

/// The default: goes from the flagged samples of one level along whatever keeps jumping.
/// It keeps away from the refined curves in `known` that it could not improve on, and creases keep away from jumps.
template <class Scalar>
[[nodiscard]] Sketch trace_faults(const Survey<Scalar>& survey, FaultKind kind, std::size_t level,
                                  const Sketch& known = {});

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/tracing.hpp>
#endif
