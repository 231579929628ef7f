// The fields of an input: checked, and taken into the local frame.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/input/field_rows.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/survey/read_fields.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <mutex>
#include <string>
#include <vector>

namespace faultline::detail {

template <class Scalar>
void require_fields_for(const Options<Scalar>& options, std::size_t fields) {
    if (fields > most_fields) refuse("there may be ", most_fields, " fields, not ", fields);
    if (!options.field_names.empty() && options.field_names.size() != fields)
        refuse("options.field_names has ", options.field_names.size(), " names, but values has ", fields, " columns");
    if (options.vector && fields < 2) refuse("options.vector needs a field along x and one along y, but there is one");
    if (options.method == Method::paper && fields > 1) refuse("Method::paper takes one field, not ", fields);
}

/// As in Result.
template <class Scalar>
std::vector<std::string> field_names_for(const Options<Scalar>& options, std::size_t fields) {
    if (fields < 2) return {};
    std::vector<std::string> names = options.field_names;
    while (names.size() < fields) names.push_back("f" + std::to_string(names.size() + 1));
    return names;
}

/// Of the finite values at finite sites.
template <class Real>
struct FieldRanges {
    std::array<Interval<Real>, most_fields> of;
    std::array<std::size_t, most_fields> counts{};

    void include(const FieldRanges& other) {
        for (std::size_t c = 0; c < most_fields; ++c) of[c].include(other.of[c]), counts[c] += other.counts[c];
    }
};

template <class Real, class Scalar>
FieldRanges<Real> ranges_of(const Rows<Scalar>& rows, int threads) {
    FieldRanges<Real> whole;
    std::mutex mutex;
    for_blocks(rows.count, sample_block, threads, [&](std::size_t begin, std::size_t end) {
        FieldRanges<Real> part;
        rows.for_each_with_fields(begin, end, [&](std::size_t /*i*/, const Row<Scalar>& row, const Scalar* values) {
            for (std::size_t c = 0; c < rows.fields && is_finite(row); ++c) {
                if (std::isfinite(values[c])) part.of[c].include({values[c], values[c]}), ++part.counts[c];
            }
        });
        const std::lock_guard<std::mutex> lock(mutex);
        whole.include(part);
    });
    return whole;
}

template <class Scalar, class Real>
FieldPlan field_plan_for(const Interval<Real>& range, const Options<Scalar>& options) {
    constexpr long double largest = 100;  // local values are below 2, so a larger noise or period would change nothing
    const long double unit = range.low <= range.high ? unit_for(range.magnitude()) : 1;
    const auto local = [&](long double length) { return double((std::min)(length / unit, largest)); };
    constexpr double epsilon = std::numeric_limits<double>::epsilon();
    return {unit,
            {local(range.low), local(range.high)},
            options.period ? (std::max)(local(*options.period), epsilon) : 0,
            (std::max)(epsilon, double(std::numeric_limits<Scalar>::epsilon())),
            options.noise ? std::optional(local(*options.noise)) : std::nullopt};
}

/// The bounds are those of the finite rows of a whole team, and of_all is as for bulk_of.
template <class Scalar, class Real, class OfAll>
std::vector<FieldPlan> field_plans_for(const Rows<Scalar>& rows, const Bounds<Real>& bounds,
                                       const Options<Scalar>& options, const OfAll& of_all) {
    if (rows.fields == 1) return {field_plan_for(bounds.f, options)};
    const FieldRanges<Real> ranges = of_all(ranges_of<Real>(rows, options.threads));
    const std::vector<std::string> names = field_names_for(options, rows.fields);
    std::vector<FieldPlan> plans;
    for (std::size_t c = 0; c < rows.fields; ++c) {
        const auto [low, high] = ranges.of[c];
        if (bounds.count >= least_samples && low > high) refuse("the field ", names[c], " has no value at any site");
        if (bounds.count >= least_samples && ranges.counts[c] < least_samples)
            refuse("the field ", names[c], " has only ", ranges.counts[c], " values, and needs ", least_samples);
        if (bounds.count >= least_samples && low == high) refuse("the field ", names[c], " is ", low, " everywhere");
        plans.push_back(field_plan_for(ranges.of[c], options));
    }
    return plans;
}

/// A value in the local frame, or NaN if it is not finite.
template <class Scalar>
double local_value(Scalar value, const FieldPlan& field) {
    using Real = std::common_type_t<Scalar, double>;
    return std::isfinite(value) ? double(value / Real(field.unit)) : std::numeric_limits<double>::quiet_NaN();
}

/// A view of the rows and the plans.
template <class Scalar>
FieldTable local_values(const Rows<Scalar>& rows, const std::vector<FieldPlan>& fields) {
    return [&](std::size_t begin, std::size_t end, double* to) {
        rows.for_each_with_fields(begin, end, [&](std::size_t /*i*/, const Row<Scalar>& /*row*/, const Scalar* values) {
            for (const FieldPlan& field : fields) *to++ = local_value(*values++, field);
        });
    };
}

}  // namespace faultline::detail
