// What each of the two methods has to say about single samples.
#pragma once

#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/indicator.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// This base is that of samples that could not be searched. Everything is in the local frame.
class Indicator {
public:
    virtual ~Indicator() = default;
    /// A slope.
    [[nodiscard]] virtual double of(std::size_t /*sample*/) const { return std::numeric_limits<double>::quiet_NaN(); }
    [[nodiscard]] virtual SampleFlag flag(std::size_t /*sample*/) const { return SampleFlag::smooth; }
    [[nodiscard]] virtual std::size_t spikes() const { return 0; }
    /// As in Result.
    [[nodiscard]] virtual double least_jump() const { return 0; }
};

class PublishedIndicator : public Indicator {
public:
    /// `theta` is in the units of the input, as fault_indicator's values are.
    PublishedIndicator(const Level& level, long double theta, double spacing, int threads)
        : values_(fault_indicator(level.samples, level.search, threads)),
          theta_(theta),
          slope_unit_(level.samples.frame().slope_unit()),
          spacing_(spacing) {}

    [[nodiscard]] double of(std::size_t sample) const override { return double(values_[sample] / slope_unit_); }
    [[nodiscard]] SampleFlag flag(std::size_t sample) const override {
        return values_[sample] > theta_ ? SampleFlag::flagged : SampleFlag::smooth;
    }
    /// A jump gives an indicator near J / 2 h.
    [[nodiscard]] double least_jump() const override { return double(2 * theta_ / slope_unit_ * spacing_); }

private:
    std::vector<double> values_;
    long double theta_, slope_unit_;
    double spacing_;
};

class MisfitIndicator : public Indicator {
public:
    MisfitIndicator(const Pyramid& pyramid, const Limits& limits) : pyramid_(pyramid), limits_(limits) {}

    [[nodiscard]] double of(std::size_t sample) const override {
        const Plane& plane = pyramid_.finest().fields.front().planes[sample];
        return plane.exists() ? double(plane.misfit) / plane.radius : Indicator::of(sample);
    }
    [[nodiscard]] SampleFlag flag(std::size_t sample) const override { return pyramid_.finest().flags[sample]; }
    [[nodiscard]] std::size_t spikes() const override {
        const auto& flags = pyramid_.finest().flags;
        return std::size_t(std::count(flags.begin(), flags.end(), SampleFlag::spike));
    }

    /// On the level that suits it best, a sharp fault across the survey must stand out for all its length.
    [[nodiscard]] double least_jump() const override {
        constexpr double for_long_fault = 12;  // in usual misfits: correlated noise needs that, and white noise a third
        constexpr double long_enough = 3;      // in spacings: a fault of this length needs twice that
        double least = std::numeric_limits<double>::infinity();
        for (int rung = 0; rung < pyramid_.size(); ++rung) {
            if (!pyramid_.has(rung)) continue;
            const Level& level = pyramid_[rung];
            const double spacing = level.usual_spacing();
            if (spacing < limits_.least_spacing()) continue;
            const Field& field = level.fields.front();
            if (field.count() == 0) continue;
            const double misfit = field.median([&](std::size_t i) { return field.background(i).usual_misfit; });
            // In spacings: the survey's length is known, and its breadth is the lesser of that and its area over that.
            const double longest = 2 * pyramid_.plan.cells.extent() / spacing;
            const double length = (std::min)(longest, pyramid_.plan[rung].count / longest);
            least = (std::min)(least, for_long_fault * misfit * (1 + long_enough / length));
        }
        constexpr double in_terraces = 2;  // a blurred piece reads only part of a jump
        const Field& finest = pyramid_.finest().fields.front();
        const auto terrace = [&](std::size_t i) { return pyramid_.plan.fields.front().terrace(finest.value(i)); };
        return (std::max)(least, in_terraces * finest.median(terrace));
    }

private:
    const Pyramid& pyramid_;
    Limits limits_;
};

}  // namespace faultline::detail
