// Stages 1 to 4 together: the samples, searched and flagged at several scales. The later stages all draw on it.
#pragma once

#include <faultline/detail/internals.hpp>
#include <faultline/detail/rows.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/indicator.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline {

/// Owns a copy of the samples and of the options. Unless its status is ok, every later stage finds nothing.
template <class Scalar>
class Survey {
public:
    /// `sites` is an n x 2 Eigen expression or a container of points; `values` is a vector or container of n numbers.
    template <class Sites, class Values, class = detail::IfData<Values>>
    Survey(const Sites& sites, const Values& values, const Options<Scalar>& options = {})
        : Survey(detail::rows_of<Scalar>(sites, values), options) {}

    template <class Read>
    Survey(const detail::Rows<Read>& rows, const Options<Scalar>& options)
        : options_(detail::checked(options)),
          pyramid_(std::make_unique<detail::Pyramid>(Samples<double>(rows, options.threads), options.threads)) {
        analyse();
    }

    [[nodiscard]] const Options<Scalar>& options() const { return options_; }
    [[nodiscard]] Status status() const { return status_; }
    [[nodiscard]] const Frame& frame() const { return finest().samples.frame(); }

    /// The number of scales at which faults can be traced. Each has twice the spacing of the one before.
    [[nodiscard]] std::size_t levels() const { return status_ == Status::ok ? pyramid_->levels().size() : 0; }

    // The rest are the members of Result that have the same names.

    [[nodiscard]] Scalar spacing() const { return Scalar(spacing_ * frame().length_unit); }

    [[nodiscard]] Scalar noise() const {
        return options_.noise.value_or(status_ == Status::ok ? Scalar(roughness(finest()) * frame().value_unit) : 0);
    }

    [[nodiscard]] Scalar least_jump() const {
        constexpr double clear_jump = 12;  // in roughnesses of the best level: what a walk needs in order to keep going
        if (status_ != Status::ok) return 0;
        double least = std::numeric_limits<double>::infinity();
        for (const detail::Level& level : pyramid_->levels()) least = (std::min)(least, clear_jump * roughness(level));
        least = (std::max)(least, pyramid_->least_jump());
        if (options_.threshold) return 2 * *options_.threshold * spacing();  // a jump gives an indicator near J / 2 h
        return Scalar(least * frame().value_unit);
    }

    [[nodiscard]] std::vector<Scalar> indicator() const {
        constexpr Scalar none = std::numeric_limits<Scalar>::quiet_NaN();
        const auto unit = std::common_type_t<Scalar, double>(frame().slope_unit());
        const auto of = [&, &planes = finest().planes](std::size_t i) {
            if (status_ != Status::ok) return none;
            if (options_.threshold) return Scalar(published_indicator_[i]);
            return planes[i].exists() ? Scalar(unit * planes[i].misfit / planes[i].radius) : none;
        };
        return finest().samples.in_input_order(of, none, options_.threads);
    }

    [[nodiscard]] std::vector<SampleFlag> flags() const {
        const auto of = [&](std::size_t i) { return flag(i); };
        return finest().samples.in_input_order(of, SampleFlag::dropped, options_.threads);
    }

    [[nodiscard]] SampleCounts counts() const {
        const auto& flags = finest().flags;
        const auto spikes = options_.threshold ? 0 : std::count(flags.begin(), flags.end(), SampleFlag::spike);
        return {finest().size(), finest().samples.dropped(), finest().samples.merged(), std::size_t(spikes)};
    }

private:
    friend struct detail::Internals;

    [[nodiscard]] const detail::Level& finest() const { return pyramid_->finest(); }

    [[nodiscard]] SampleFlag flag(std::size_t i) const {
        if (status_ != Status::ok) return SampleFlag::smooth;
        if (!options_.threshold) return finest().flags[i];
        return published_indicator_[i] > *options_.threshold ? SampleFlag::flagged : SampleFlag::smooth;
    }

    static double roughness(const detail::Level& level) {
        return detail::sampled_median(level.size(), [&](std::size_t i) { return level.background(i).roughness; });
    }

    void analyse() {
        const detail::Level& level = finest();
        status_ = detail::status_of<Scalar>(level.samples);
        spacing_ =
            detail::sampled_median(level.size(), [&](std::size_t i) { return level.search.spacing(level.site(i)); });
        if (status_ != Status::ok) return;
        detail::require_representable<Scalar>(frame(), spacing_);
        detail::require_comparable_values(level.samples);

        detail::Errors errors{std::numeric_limits<double>::epsilon(), std::nullopt};
        errors.epsilon = (std::max)(errors.epsilon, double(std::numeric_limits<Scalar>::epsilon()));
        // Local values are below 2, so a larger noise hides no more than this one.
        if (options_.noise) errors.stated = double((std::min)(*options_.noise / frame().value_unit, 100.0L));
        pyramid_->analyse(errors);
        if (options_.method == Method::paper) {
            published_indicator_ = fault_indicator(level.samples, level.search, options_.threads);
        } else {
            pyramid_->add_coarser_levels();
        }
    }

    Options<Scalar> options_;
    std::unique_ptr<detail::Pyramid> pyramid_;
    Status status_ = Status::ok;
    double spacing_ = 0;
    std::vector<double> published_indicator_;
};

}  // namespace faultline
