// All the stages in one call.
#pragma once

#include <faultline/detail/input/field_rows.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/network.hpp>
#include <faultline/options.hpp>
#include <faultline/refinement.hpp>
#include <faultline/report.hpp>
#include <faultline/result.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>
#include <faultline/tracing.hpp>

namespace faultline {

namespace detail {

template <class Scalar>
Result<Scalar> run_pipeline(const Rows<Scalar>& rows, const Options<Scalar>& options);

}  // namespace detail

/// The curves along which scattered samples jump or, on request, crease.
/// `sites` is an n x 2 Eigen expression or a container of points; `values` is a vector or container of n numbers or,
/// for m fields, an n x m Eigen expression or a container of n rows.
/// Throws std::invalid_argument on misuse.
template <class Scalar, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] Result<Scalar> detect_faults(const Sites& sites, const Values& values,
                                           const Options<Scalar>& options = {}) {
    return detail::run_pipeline(detail::field_rows_of<Scalar>(sites, values), options);
}

/// The same with x and y as arrays, vectors or containers of n numbers.
template <class Scalar, class X, class Y, class F, class = detail::IfData<F>>
[[nodiscard]] Result<Scalar> detect_faults(const X& x, const Y& y, const F& f, const Options<Scalar>& options = {}) {
    return detail::run_pipeline(detail::field_rows_of<Scalar>(x, y, f), options);
}

/// The same for an n x 3 Eigen expression or a container of points (x, y, f).
template <class Scalar, class Table>
[[nodiscard]] Result<Scalar> detect_faults(const Table& samples, const Options<Scalar>& options = {}) {
    return detail::run_pipeline(detail::rows_of<Scalar>(samples), options);
}

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/detect_faults.hpp>
#endif
