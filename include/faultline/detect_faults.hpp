// The whole pipeline.
#pragma once

#include <faultline/indicator.hpp>
#include <faultline/narrowing.hpp>
#include <faultline/options.hpp>
#include <faultline/ordering.hpp>
#include <faultline/result.hpp>

namespace faultline {

template <class Scalar, class Sites, class Values>
Result<Scalar> detect_faults(const Sites& sites, const Values& values, const Options<Scalar>& options = {}) {
    if (!options.threshold) detail::refuse("threshold is needed");
    const Samples<double> samples(sites, values, options.threads);
    const NeighbourSearch<double> search(samples, options.threads);
    const auto indicator = fault_indicator(samples, search, options.threads);
    Points<double> cloud;
    std::vector<double> spacing;
    for (const std::size_t i : above_threshold(indicator, double(*options.threshold))) {
        cloud.push_back(samples.site(i));
        spacing.push_back(search.spacing(samples.site(i)));
    }
    const Points<double> narrowed = narrow(cloud, spacing, options.threads);
    const auto to_input = [&](const Points<double>& local) {
        Points<Scalar> points;
        for (const auto& point : local) points.push_back(samples.frame().to_input<Scalar>(point));
        return points;
    };
    Result<Scalar> result;
    for (const auto& chain : order_points(narrowed, spacing)) {
        result.faults.push_back({FaultKind::jump, CubicSpline<Scalar>(to_input(chain.points), chain.closure), {}});
    }
    std::sort(result.faults.begin(), result.faults.end(), [](auto& a, auto& b) { return a.length() > b.length(); });
    result.narrowed = to_input(narrowed);
    result.indicator = samples.in_input_order([&](std::size_t i) { return Scalar(indicator[i]); },
                                              std::numeric_limits<Scalar>::quiet_NaN());
    result.flags = samples.in_input_order(
        [&](std::size_t i) { return indicator[i] > *options.threshold ? SampleFlag::flagged : SampleFlag::smooth; },
        SampleFlag::dropped);
    result.spacing = Scalar(search.spacing({0, 0}) * samples.frame().length_unit);
    result.counts = {samples.size(), samples.dropped(), samples.merged(), 0};
    return result;
}

}  // namespace faultline
