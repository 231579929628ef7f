// The survey: builds the pyramid and the indicator, and answers from them in the units of the input.
#pragma once

#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/samples.hpp>
#include <faultline/survey.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline {

template <class Scalar>
Survey<Scalar>::Survey(const detail::Rows<Scalar>& rows, const Options<Scalar>& options)
    : options_(detail::checked(options)),
      pyramid_(
          std::make_unique<detail::Pyramid>(Samples<double>(rows, options.threads, options.aspect), options.threads)),
      indicator_(std::make_unique<detail::Indicator>()) {
    if (options_.method == Method::automatic) pyramid_->merge_stations();
    const detail::Level& level = pyramid_->finest();
    status_ = detail::status_of<Scalar>(level.samples);
    spacing_ = detail::sampled_median(level.size(), [&](std::size_t i) { return level.search.spacing(level.site(i)); });
    if (status_ != Status::ok) return;
    detail::require_representable<Scalar>(frame(), spacing_);
    detail::require_comparable_values(level.samples);

    detail::Errors errors{std::numeric_limits<double>::epsilon(), std::nullopt};
    errors.epsilon = (std::max)(errors.epsilon, double(std::numeric_limits<Scalar>::epsilon()));
    // Local values are below 2, so a larger noise hides no more than this one.
    if (options_.noise) errors.stated = double((std::min)(*options_.noise / frame().value_unit, 100.0L));
    pyramid_->analyse(errors, options_.gaps);
    limits_ = {double(options_.finest_scale / frame().length_unit), double(options_.max_width / frame().length_unit),
               options_.kinds};
    if (options_.method == Method::paper) {
        indicator_ =
            std::make_unique<detail::PublishedIndicator>(level, *options_.threshold, spacing_, options_.threads);
    } else {
        pyramid_->add_coarser_levels();
        indicator_ = std::make_unique<detail::MisfitIndicator>(*pyramid_, limits_);
    }
}

template <class Scalar>
Survey<Scalar>::Survey(Survey&&) noexcept = default;

template <class Scalar>
Survey<Scalar>& Survey<Scalar>::operator=(Survey&&) noexcept = default;

template <class Scalar>
Survey<Scalar>::~Survey() = default;

template <class Scalar>
const Frame& Survey<Scalar>::frame() const {
    return pyramid_->finest().samples.frame();
}

template <class Scalar>
std::size_t Survey<Scalar>::levels() const {
    return status_ == Status::ok ? std::size_t(pyramid_->size()) : 0;
}

template <class Scalar>
Scalar Survey<Scalar>::noise() const {
    return options_.noise.value_or(
        status_ == Status::ok ? Scalar(pyramid_->finest().usual_roughness() * frame().value_unit) : 0);
}

template <class Scalar>
Scalar Survey<Scalar>::least_jump() const {
    return Scalar(indicator_->least_jump() * frame().value_unit);
}

template <class Scalar>
std::vector<Scalar> Survey<Scalar>::indicator() const {
    const auto unit = std::common_type_t<Scalar, double>(frame().slope_unit());
    const auto of = [&](std::size_t i) { return Scalar(unit * indicator_->of(i)); };
    return pyramid_->finest().samples.in_input_order(of, std::numeric_limits<Scalar>::quiet_NaN(), options_.threads);
}

template <class Scalar>
std::vector<SampleFlag> Survey<Scalar>::flags() const {
    const auto of = [&](std::size_t i) { return indicator_->flag(i); };
    return pyramid_->finest().samples.in_input_order(of, SampleFlag::dropped, options_.threads);
}

template <class Scalar>
SampleCounts Survey<Scalar>::counts() const {
    return {pyramid_->finest().size(), pyramid_->finest().samples.dropped(), pyramid_->finest().samples.merged(),
            indicator_->spikes()};
}

template <class Scalar>
std::optional<Scalar> Survey<Scalar>::suggested_aspect() const {
    return pyramid_->finest().samples.suggested_aspect();
}

}  // namespace faultline
