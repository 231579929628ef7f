// Stages 1 to 4 together: the samples, searched and flagged at several scales. The later stages all draw on it.
#pragma once

#include <faultline/detail/base/internals.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>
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
          pyramid_(std::make_unique<detail::Pyramid>(Samples<double>(rows, options.threads, options.aspect),
                                                     options.threads)) {
        analyse();
    }

    [[nodiscard]] const Options<Scalar>& options() const { return options_; }
    [[nodiscard]] Status status() const { return status_; }
    [[nodiscard]] const Frame& frame() const { return finest().samples.frame(); }

    /// The number of scales at which faults can be traced. Each has about twice the spacing of the one before.
    [[nodiscard]] std::size_t levels() const { return status_ == Status::ok ? std::size_t(pyramid_->size()) : 0; }

    // The rest are the members of Result that have the same names.

    [[nodiscard]] Scalar spacing() const { return Scalar(spacing_ * frame().length_unit); }

    [[nodiscard]] Scalar noise() const {
        return options_.noise.value_or(status_ == Status::ok ? Scalar(finest().usual_roughness() * frame().value_unit)
                                                             : 0);
    }
    [[nodiscard]] Scalar least_jump() const { return Scalar(indicator_->least_jump() * frame().value_unit); }
    [[nodiscard]] std::vector<Scalar> indicator() const {
        const auto unit = std::common_type_t<Scalar, double>(frame().slope_unit());
        const auto of = [&](std::size_t i) { return Scalar(unit * indicator_->of(i)); };
        return finest().samples.in_input_order(of, std::numeric_limits<Scalar>::quiet_NaN(), options_.threads);
    }
    [[nodiscard]] std::vector<SampleFlag> flags() const {
        const auto of = [&](std::size_t i) { return indicator_->flag(i); };
        return finest().samples.in_input_order(of, SampleFlag::dropped, options_.threads);
    }
    [[nodiscard]] SampleCounts counts() const {
        return {finest().size(), finest().samples.dropped(), finest().samples.merged(), indicator_->spikes()};
    }
    [[nodiscard]] std::optional<Scalar> suggested_aspect() const { return finest().samples.suggested_aspect(); }

private:
    friend struct detail::Internals;

    [[nodiscard]] const detail::Level& finest() const { return pyramid_->finest(); }

    void analyse() {
        if (options_.method == Method::automatic) pyramid_->merge_stations();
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
        pyramid_->analyse(errors, options_.gaps);
        limits_ = {double(options_.finest_scale / frame().length_unit),
                   double(options_.max_width / frame().length_unit), options_.kinds};
        if (options_.method == Method::paper) {
            indicator_ =
                std::make_unique<detail::PublishedIndicator>(level, *options_.threshold, spacing_, options_.threads);
        } else {
            pyramid_->add_coarser_levels();
            indicator_ = std::make_unique<detail::MisfitIndicator>(*pyramid_, limits_);
        }
    }

    Options<Scalar> options_;
    std::unique_ptr<detail::Pyramid> pyramid_;
    Status status_ = Status::ok;
    double spacing_ = 0;
    detail::Limits limits_;
    std::unique_ptr<detail::Indicator> indicator_ = std::make_unique<detail::Indicator>();
};

}  // namespace faultline
