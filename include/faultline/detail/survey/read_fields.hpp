// Gives a level its fields, where those are more than the one value that its samples hold.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/input/rows_by_sample.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/plan.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// table(begin, end, to) writes the local values of all the fields, for each of the rows [begin, end) from which the
/// samples were made.
using FieldTable = std::function<void(std::size_t, std::size_t, double*)>;

/// Of those values that are not NaN, the short way round from the least.
inline double median_of_repeats(std::vector<double> values, double period) {
    erase_where(values, [](double value) { return std::isnan(value); });
    if (values.empty()) return std::numeric_limits<double>::quiet_NaN();
    const double least = *std::min_element(values.begin(), values.end());
    if (period > 0) {
        for (double& value : values) value = least + wrapped(value - least, period);
    }
    return median_in_place(values);
}

inline void read_fields(Level& level, const FieldTable& table, const std::vector<FieldPlan>& plans, int threads) {
    const RowsBySample by_sample(level.samples, threads);
    Buffer<double> given(by_sample.rows.size() * plans.size());
    for_blocks(by_sample.rows.size(), sample_block, threads,
               [&](std::size_t begin, std::size_t end) { table(begin, end, &given[begin * plans.size()]); });
    level.fields.clear();
    for (std::size_t c = 0; c < plans.size(); ++c) {
        const auto given_at = [&](Index k) { return given[by_sample.rows[k] * plans.size() + c]; };
        Buffer<double> values(level.size());
        for_each_index(level.size(), sample_block, threads, [&](std::size_t i) {
            const Index begin = by_sample.starts[i], end = by_sample.starts[i + 1];
            values[i] = given_at(begin);
            if (end - begin == 1) return;
            std::vector<double> repeats;
            for (Index k = begin; k < end; ++k) repeats.push_back(given_at(k));
            values[i] = median_of_repeats(std::move(repeats), plans[c].period);
        });
        if (level.fields.emplace_back(std::move(values), plans[c].period).count() < least_samples)  // too few to fit
            level.fields.back() = {Buffer<double>(level.size(), std::numeric_limits<double>::quiet_NaN()), 0};
    }
    if (!level.fields.front().is_complete()) level.stand_in = level.own_values();
}

}  // namespace faultline::detail
