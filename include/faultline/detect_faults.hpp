// The whole pipeline.
#pragma once

#include <faultline/detail/input/rows.hpp>
#include <faultline/network.hpp>
#include <faultline/options.hpp>
#include <faultline/refinement.hpp>
#include <faultline/report.hpp>
#include <faultline/result.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>
#include <faultline/tracing.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {

template <class Scalar, class Read>
Result<Scalar> run_pipeline(const Rows<Read>& rows, const Options<Scalar>& options) {
    static_assert(std::is_floating_point_v<Scalar>, "Scalar must be float, double or long double");
    const auto stop_at = [&](double done) { return options.progress && options.progress(done) == Proceed::cancel; };
    Result<Scalar> cancelled;
    cancelled.status = Status::cancelled;

    if (stop_at(0)) return cancelled;
    const Survey<Scalar> survey(rows, options);
    if (stop_at(0.5)) return cancelled;
    Sketch sketch;
    if (options.method == Method::paper) {
        sketch = narrow_and_order(survey);
    } else {
        // Jumps are always traced: the ground beside one would otherwise pass for a crease.
        std::vector<FaultKind> kinds{FaultKind::jump};
        if (options.kinds != Kinds::jumps) kinds.push_back(FaultKind::crease);
        double done = 0.5;
        for (const FaultKind kind : kinds) {
            for (std::size_t level = 0; level < survey.levels(); ++level) {
                sketch += refine(survey, trace_faults(survey, kind, level, sketch));
                if (stop_at(done += 0.3 / double(kinds.size() * survey.levels()))) return cancelled;
            }
        }
        sketch = connect(survey, std::move(sketch));
    }
    if (stop_at(0.95)) return cancelled;
    Result<Scalar> result = report(survey, std::move(sketch));
    if (stop_at(1)) return cancelled;
    return result;
}

}  // namespace detail

/// The curves along which scattered samples jump or, on request, crease.
/// `sites` is an n x 2 Eigen expression or a container of points; `values` is a vector or container of n numbers.
/// Throws std::invalid_argument on misuse.
template <class Scalar, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] Result<Scalar> detect_faults(const Sites& sites, const Values& values,
                                           const Options<Scalar>& options = {}) {
    return detail::run_pipeline(detail::rows_of<Scalar>(sites, values), options);
}

/// The same for three arrays, vectors or containers of n numbers.
template <class Scalar, class X, class Y, class F, class = detail::IfData<F>>
[[nodiscard]] Result<Scalar> detect_faults(const X& x, const Y& y, const F& f, const Options<Scalar>& options = {}) {
    return detail::run_pipeline(detail::rows_of<Scalar>(x, y, f), options);
}

/// The same for an n x 3 Eigen expression or a container of points (x, y, f).
template <class Scalar, class Table>
[[nodiscard]] Result<Scalar> detect_faults(const Table& samples, const Options<Scalar>& options = {}) {
    return detail::run_pipeline(detail::rows_of<Scalar>(samples), options);
}

}  // namespace faultline
