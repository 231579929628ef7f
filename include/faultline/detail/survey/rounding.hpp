// Tells a smooth surface with rounded values, whose terraces are not faults, from a map of classes, whose steps are.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/field.hpp>
#include <faultline/detail/survey/planes.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Rounding leaves a staircase: many levels, each one step above the last, and unless the ground is steep, few other
/// differences between neighbours. The steps may change slowly with the value, as a depth camera's do.
class Rounding {
public:
    /// Of values that were not rounded.
    Rounding() = default;

    Rounding(const Field& field, const Buffer<Stencil>& stencils) {
        constexpr std::size_t most_pairs = 5000;  // plenty for shares and for the least difference
        std::vector<Rise> rises;
        std::vector<double> treads;  // the values of level stencils
        std::size_t level_pairs = 0;
        field.for_some(most_pairs, [&](std::size_t i) {
            const double a = field.value(i), b = field.value(stencils[i].back());
            if (a != b) return rises.push_back({(std::min)(a, b), (std::max)(a, b)});
            ++level_pairs;
            const auto is_level = [&](Index j) { return field.value(j) == a; };
            if (std::all_of(stencils[i].begin(), stencils[i].end(), is_level)) treads.push_back(a);
        });
        if (level_pairs == 0 || rises.empty()) return;
        least_step_ = equal_step(rises);
        stairs_ = unequal_steps(rises, distinct(treads));
        const auto is_one_step = [&](const Rise& rise) { return rise.size() < most_ratio * step_at(rise.low); };
        const auto steps = std::size_t(std::count_if(rises.begin(), rises.end(), is_one_step));
        if (level_pairs > rises.size() && 2 * steps < rises.size()) *this = Rounding();  // classes meet in any order
    }

    /// 0 if the values were not rounded.
    [[nodiscard]] double step_at(double value) const {
        if (stairs_.empty()) return least_step_;
        const auto is_below = [&](const Rise& stair) { return stair.low < value; };
        return std::partition_point(stairs_.begin(), stairs_.end() - 1, is_below)->size();
    }

private:
    static constexpr std::size_t least_stairs = 8;  // fewer ordered levels are more likely classes
    static constexpr double most_ratio = 1.4;       // of one step to the next: they may have been rounded in turn

    /// Between two neighbouring samples.
    struct Rise {
        double low, high;
        [[nodiscard]] double size() const { return high - low; }
    };

    static std::vector<double> distinct(std::vector<double> values) {
        sort_by(values, [](double value) { return Key{value}; });
        values.erase(std::unique(values.begin(), values.end()), values.end());
        return values;
    }

    /// The least rise, if it starts from many levels. It needs no whole terrace, only some level pairs.
    static double equal_step(const std::vector<Rise>& rises) {
        constexpr double slack = 0.1;  // of a step: decimal steps are not exact in binary, least of all in float
        double step = rises.front().size();
        for (const Rise& rise : rises) step = (std::min)(step, rise.size());
        std::vector<double> levels;
        for (const Rise& rise : rises) {
            if (rise.size() < (1 + slack) * step) levels.push_back(rise.low);
        }
        return distinct(levels).size() >= least_stairs ? step : 0;
    }

    /// The rises beside terraces that pass over no other value, if enough in a row are alike. Each is given the median
    /// size of those around, as a true jump may pass over no value either.
    static std::vector<Rise> unequal_steps(const std::vector<Rise>& rises, const std::vector<double>& treads) {
        constexpr std::size_t span = 3;  // stairs on each side: outvotes three jumps in a row
        if (treads.size() < least_stairs) return {};
        std::vector<double> values, feet;
        for (const Rise& rise : rises) values.insert(values.end(), {rise.low, rise.high});
        values = distinct(values);
        const auto next_above = [&](double value) { return *std::upper_bound(values.begin(), values.end(), value); };
        const auto is_tread = [&](double value) { return std::binary_search(treads.begin(), treads.end(), value); };
        for (const auto [low, high] : rises) {
            if (next_above(low) == high && (is_tread(low) || is_tread(high))) feet.push_back(low);
        }
        feet = distinct(feet);

        std::vector<Rise> stairs;
        std::size_t run = 0, longest_run = 0;
        const auto size_of = [&](std::size_t k) { return next_above(feet[k]) - feet[k]; };
        for (std::size_t k = 0; k < feet.size(); ++k) {
            const bool goes_on = k > 0 && std::abs(std::log(size_of(k) / size_of(k - 1))) < std::log(most_ratio);
            run = goes_on ? run + 1 : 1;
            longest_run = (std::max)(longest_run, run);
            std::vector<double> around;
            for (std::size_t j = k - (std::min)(k, span); j < (std::min)(k + span + 1, feet.size()); ++j)
                around.push_back(size_of(j));
            stairs.push_back({feet[k], feet[k] + median_in_place(around)});
        }
        return longest_run >= least_stairs ? stairs : std::vector<Rise>();
    }

    double least_step_ = 0;
    std::vector<Rise> stairs_;  // by rising value; empty if the least step holds for all
};

}  // namespace faultline::detail
