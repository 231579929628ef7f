// The throw along curves that are known already, such as a mapped trace.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/detail/input/field_rows.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/options.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <vector>

namespace faultline {

namespace detail {

template <class Scalar>
Result<Scalar> measure_rows(const Rows<Scalar>& rows, const std::vector<Chain<Scalar>>& curves,
                            const Options<Scalar>& options);

}  // namespace detail

/// Gives one fault for each curve, in their order, and neither moves nor judges them. A curve may lie up to three
/// spacings off its fault. It keeps its direction, so the throw is negative where its right side is the higher.
/// Stations that lack samples on a side have NaN. The samples are given as to detect_faults. Throws
/// std::invalid_argument on misuse, or if no curve meets the samples.
template <class Scalar, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] Result<Scalar> measure_faults(const Sites& sites, const Values& values,
                                            const std::vector<Chain<Scalar>>& curves,
                                            const Options<Scalar>& options = {}) {
    return detail::measure_rows(detail::field_rows_of<Scalar>(sites, values), curves, options);
}

/// The same with x and y as arrays, vectors or containers of n numbers.
template <class Scalar, class X, class Y, class F, class = detail::IfData<F>>
[[nodiscard]] Result<Scalar> measure_faults(const X& x, const Y& y, const F& f,
                                            const std::vector<Chain<Scalar>>& curves,
                                            const Options<Scalar>& options = {}) {
    return detail::measure_rows(detail::field_rows_of<Scalar>(x, y, f), curves, options);
}

/// The same for an n x 3 Eigen expression or a container of points (x, y, f).
template <class Scalar, class Table>
[[nodiscard]] Result<Scalar> measure_faults(const Table& samples, const std::vector<Chain<Scalar>>& curves,
                                            const Options<Scalar>& options = {}) {
    return detail::measure_rows(detail::rows_of<Scalar>(samples), curves, options);
}

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/measure_faults.hpp>
#endif
