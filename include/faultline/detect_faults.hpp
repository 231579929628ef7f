// All the stages in one call.
#pragma once

#include <faultline/detail/input/field_rows.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/network.hpp>
#include <faultline/options.hpp>
#include <faultline/ranges.hpp>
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
/// `sites` is an n x 2 Eigen expression or a range of points, as in PointTraits; `values` is a vector or range of n
/// numbers or, for m fields, an n x m Eigen expression or a container of n rows. Throws std::invalid_argument on
/// misuse.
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

// Without options, Scalar may be left out. It is then float if all the numbers are, long double if any is, or else
// double. The leading pack keeps a call that names its Scalar away from these.

template <int&... Deduce, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] Result<detail::Deduced<Sites, Values>> detect_faults(const Sites& sites, const Values& values) {
    return detect_faults<detail::Deduced<Sites, Values>>(sites, values);
}

template <int&... Deduce, class X, class Y, class F, class = detail::IfData<F>>
[[nodiscard]] Result<detail::Deduced<X, Y, F>> detect_faults(const X& x, const Y& y, const F& f) {
    return detect_faults<detail::Deduced<X, Y, F>>(x, y, f);
}

template <int&... Deduce, class Table>
[[nodiscard]] Result<detail::Deduced<Table>> detect_faults(const Table& samples) {
    return detect_faults<detail::Deduced<Table>>(samples);
}

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/detect_faults.hpp>
#endif
