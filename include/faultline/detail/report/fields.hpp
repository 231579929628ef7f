// What a Result says of the fields themselves.
#pragma once

#include <faultline/detail/report/stations.hpp>
#include <faultline/detail/survey/field_plans.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

/// As in Result. The classes of a map also jump by the whole range, but have no values between.
template <class Scalar>
std::optional<Scalar> suggested_period(const Plan& plan, const std::vector<Fault<Scalar>>& faults) {
    constexpr double tolerance = 0.15;          // of the range: noise on a fringe's rim blurs its step
    constexpr double least_middle_share = 0.1;  // evenly spread phases have a third
    constexpr std::ptrdiff_t least_fringes = 3;
    for (std::size_t c = 0; c < plan.fields.size() && !plan.wraps(); ++c) {
        const FieldPlan& field = plan.fields[c];
        const long double range = (field.range.high - field.range.low) * field.unit;
        const auto spans_range = [&](const Fault<Scalar>& fault) {
            return std::abs(std::abs(fault.fields.empty() ? fault.typical_jump : fault.fields[c].typical_jump) -
                            range) < tolerance * range;
        };
        if (field.middle_share > least_middle_share &&
            std::count_if(faults.begin(), faults.end(), spans_range) >= least_fringes)
            return Scalar(range);
    }
    return std::nullopt;
}

/// The result has its faults.
template <class Scalar>
void describe_fields(const Plan& plan, const Options<Scalar>& options, Result<Scalar>& result) {
    result.field_names = field_names_for(options, plan.fields.size());
    result.vector = options.vector;
    result.period = options.period;
    if (options.period && result.status == Status::ok)
        result.period_start = Scalar(period_start_of(plan, *options.period));
    result.suggested_period = suggested_period(plan, result.faults);
}

}  // namespace faultline::detail
