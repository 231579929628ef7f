// Stages 1 to 4 together: the samples, searched and flagged at several scales. The later stages all draw on it.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/detail/input/field_rows.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/frame.hpp>
#include <faultline/indicator.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>
#include <faultline/samples.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

namespace faultline {

namespace detail {
struct SurveyContents;
}  // namespace detail

/// Owns a copy of the samples and of the options. Unless its status is ok, every later stage finds nothing.
template <class Scalar>
class Survey {
public:
    /// `sites` is an n x 2 Eigen expression or a container of points; `values` is a vector or container of n numbers
    /// or, for m fields, an n x m Eigen expression or a container of n rows.
    template <class Sites, class Values, class = detail::IfData<Values>>
    Survey(const Sites& sites, const Values& values, const Options<Scalar>& options = {})
        : Survey(detail::field_rows_of<Scalar>(sites, values), options) {}

    Survey(const detail::Rows<Scalar>& rows, const Options<Scalar>& options);

    Survey(Survey&&) noexcept;
    Survey& operator=(Survey&&) noexcept;
    ~Survey();

    [[nodiscard]] const Options<Scalar>& options() const { return options_; }
    [[nodiscard]] Status status() const { return status_; }
    [[nodiscard]] const Frame& frame() const;

    /// The number of scales at which faults can be traced. Each has about twice the spacing of the one before.
    [[nodiscard]] std::size_t levels() const;

    // The rest are the members of Result that have the same names.

    [[nodiscard]] Scalar spacing() const { return Scalar(spacing_ * frame().length_unit); }
    [[nodiscard]] Scalar noise() const;
    [[nodiscard]] Scalar least_jump() const;
    [[nodiscard]] std::vector<Scalar> indicator() const;
    [[nodiscard]] std::vector<SampleFlag> flags() const;
    [[nodiscard]] SampleCounts counts() const;
    [[nodiscard]] std::optional<Scalar> suggested_aspect() const;

    /// For the later stages. Like all that is in `detail`, it may change in any release.
    friend const detail::SurveyContents& contents_of(const Survey& survey) { return *survey.contents_; }

private:
    Options<Scalar> options_;
    std::unique_ptr<detail::SurveyContents> contents_;
    Status status_ = Status::ok;
    double spacing_ = 0;
};

template <class Sites, class Values, class = detail::IfData<Values>>
Survey(const Sites&, const Values&) -> Survey<detail::Deduced<Sites, Values>>;

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/survey.hpp>
#endif
