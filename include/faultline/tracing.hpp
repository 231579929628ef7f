// Stages 5 and 6: from the samples to rough curves.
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

/// The default: the paths of greatest evidence whose usual scale is that of a level or finer, less those in `known`.
/// The first call for a kind searches all levels at once, and the survey keeps the outcome.
template <class Scalar>
[[nodiscard]] Sketch trace_faults(const Survey<Scalar>& survey, FaultKind kind, std::size_t level,
                                  const Sketch& known = {});

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/tracing.hpp>
#endif
