// The survey: builds the pyramid and the indicator, and answers from them in the units of the input.
#pragma once

#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/input/bulk.hpp>
#include <faultline/detail/survey/field_plans.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/survey/local_options.hpp>
#include <faultline/detail/survey/planning.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/samples.hpp>
#include <faultline/survey.hpp>

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline {

template <class Scalar>
Survey<Scalar>::Survey(const detail::Rows<Scalar>& rows, const Options<Scalar>& options)
    : options_(detail::checked(options)) {
    detail::require_fields_for(options, rows.fields);
    const auto alone = [](const auto& summary) { return summary; };
    const auto bulk = detail::bulk_of(detail::indexable(rows), options, alone);
    contents_ = std::make_unique<detail::SurveyContents>(
        Samples<double>(bulk.view_of(rows), bulk.bounds, options.threads, options.aspect), options.threads);
    contents_->strays = bulk.strays;
    detail::Pyramid& pyramid = contents_->pyramid;
    pyramid.plan.fields = detail::field_plans_for(bulk.view_of(rows), bulk.bounds, options, alone);
    // The columns of a sweep that lacks its aspect would pass for stations.
    if (options_.method == Method::automatic && !suggested_aspect()) detail::plan_stations(pyramid);
    const detail::Level& level = pyramid.finest();
    status_ = detail::status_of<Scalar>(level.samples);
    spacing_ = detail::median_spacing(level);
    if (status_ != Status::ok) return;
    detail::require_representable<Scalar>(frame(), pyramid.plan.fields, spacing_);

    pyramid.plan.gaps = options_.gaps;
    detail::plan_finest_level(pyramid, detail::local_values(rows, pyramid.plan.fields));
    contents_->limits = detail::limits_of(options_, frame());
    if (options_.method == Method::paper) {
        contents_->indicator =
            std::make_unique<detail::PublishedIndicator>(level, *options_.threshold, spacing_, options_.threads);
    } else {
        detail::plan_coarser_levels(pyramid);
        contents_->indicator = std::make_unique<detail::MisfitIndicator>(pyramid, contents_->limits);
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
    return contents_->pyramid.finest().samples.frame();
}

template <class Scalar>
std::size_t Survey<Scalar>::levels() const {
    return status_ == Status::ok ? std::size_t(contents_->pyramid.size()) : 0;
}

template <class Scalar>
Scalar Survey<Scalar>::noise() const {
    const detail::FieldPlan& first = contents_->pyramid.plan.fields.front();
    return options_.noise.value_or(Scalar(first.noise * first.unit));
}

template <class Scalar>
Scalar Survey<Scalar>::least_jump() const {
    return Scalar(contents_->indicator->least_jump() * contents_->pyramid.plan.fields.front().unit);
}

template <class Scalar>
std::vector<Scalar> Survey<Scalar>::indicator() const {
    const auto unit =
        std::common_type_t<Scalar, double>(contents_->pyramid.plan.fields.front().unit / frame().length_unit);
    const auto of = [&](std::size_t i) { return Scalar(unit * contents_->indicator->of(i)); };
    return contents_->pyramid.finest().samples.in_input_order(of, std::numeric_limits<Scalar>::quiet_NaN(),
                                                              options_.threads);
}

template <class Scalar>
std::vector<SampleFlag> Survey<Scalar>::flags() const {
    const auto of = [&](std::size_t i) { return contents_->indicator->flag(i); };
    auto flags = contents_->pyramid.finest().samples.in_input_order(of, SampleFlag::dropped, options_.threads);
    for (const std::size_t row : contents_->strays) flags[row] = SampleFlag::spike;
    return flags;
}

template <class Scalar>
SampleCounts Survey<Scalar>::counts() const {
    const Samples<double>& samples = contents_->pyramid.finest().samples;
    const std::size_t strays = contents_->strays.size();
    return {samples.size() + strays, samples.dropped() - strays, samples.merged(),
            contents_->indicator->spikes() + strays};
}

template <class Scalar>
std::optional<Scalar> Survey<Scalar>::suggested_aspect() const {
    return contents_->pyramid.finest().samples.suggested_aspect();
}

}  // namespace faultline
