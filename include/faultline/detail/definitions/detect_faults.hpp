// The whole pipeline.
#pragma once

#include <faultline/detail/base/progress.hpp>
#include <faultline/detail/base/thread_pool.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detect_faults.hpp>
#include <faultline/network.hpp>
#include <faultline/refinement.hpp>
#include <faultline/report.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>
#include <faultline/tracing.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

template <class Scalar>
Result<Scalar> run_pipeline(const Rows<Scalar>& rows, const Options<Scalar>& options) {
    constexpr double for_survey = 0.3, for_search = 0.5, before_network = 0.85,
                     before_report = 0.95;  // shares of the progress

    if (is_cancelled_at(options, 0)) return cancelled<Scalar>();
    ThreadPool pool;
    const Survey<Scalar> survey(rows, options);
    if (is_cancelled_at(options, for_survey)) return cancelled<Scalar>();
    Sketch sketch;
    if (options.method == Method::paper) {
        sketch = narrow_and_order(survey);
    } else {
        const std::vector<FaultKind> kinds = contents_of(survey).limits.wanted_kinds();
        double done = for_survey;
        for (const FaultKind kind : kinds) {
            sketch += trace_faults(survey, kind, survey.levels() - 1);  // every fault shows on the coarsest level
            if (is_cancelled_at(options, done += for_search / double(kinds.size()))) return cancelled<Scalar>();
        }
        sketch = refine(survey, std::move(sketch));
        if (is_cancelled_at(options, before_network)) return cancelled<Scalar>();
        sketch = connect(survey, std::move(sketch));
    }
    if (is_cancelled_at(options, before_report)) return cancelled<Scalar>();
    Result<Scalar> result = report(survey, std::move(sketch));
    if (is_cancelled_at(options, 1)) return cancelled<Scalar>();
    return result;
}

}  // namespace faultline::detail
