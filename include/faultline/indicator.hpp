// Stage 4: the paper's fault indicator, and its threshold.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/gradient.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/samples.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline {

namespace detail {

/// The paper's stencil is the q (q + 1) = 6 nearest sites: the centre and these many more.
inline constexpr std::size_t stencil_size = 5;

template <class Scalar>
using StencilPoints = std::array<Point<Scalar>, stencil_size>;

/// The denominator of the indicator, | sum_j |w_j| |d_j| |, which offsets the shape of the stencil.
template <class Scalar>
Scalar indicator_scale(const StencilPoints<Scalar>& weights, const StencilPoints<Scalar>& offsets) {
    Point<Scalar> sum = Point<Scalar>::Zero();
    for (std::size_t j = 0; j < stencil_size; ++j) sum += weights[j].cwiseAbs() * offsets[j].norm();
    return sum.norm();
}

}  // namespace detail

/// The indicator of each sample, as a slope in the units of the input. It is at most the Lipschitz constant of f where
/// f is smooth, and grows as 1 / h at a jump. NaN where the six nearest sites are collinear, or there are not six.
template <class Scalar>
[[nodiscard]] std::vector<Scalar> fault_indicator(const Samples<Scalar>& samples, const NeighbourSearch<Scalar>& search,
                                                  int threads = 0) {
    using detail::stencil_size;
    if (search.size() != samples.size()) {
        detail::refuse("search has ", search.size(), " sites, but samples has ", samples.size());
    }
    std::vector<Neighbour<Scalar>> first;
    if (samples.size() > 0) search.nearest(samples.site(0), 1, first);
    if (!first.empty() && (first.front().index != 0 || first.front().squared_distance != 0))
        detail::refuse("search must be made from the samples, which have their own order and frame");
    std::vector<Scalar> indicator(samples.size(), std::numeric_limits<Scalar>::quiet_NaN());
    if (samples.size() <= stencil_size) return indicator;
    const auto slope_unit = Scalar(samples.frame().slope_unit());
    detail::for_each_index(samples.size(), detail::sample_block, threads, [&](std::size_t i) {
        const auto nearest = search.template nearest<stencil_size + 1>(samples.site(i));  // the first is i itself
        detail::StencilPoints<Scalar> offsets;
        for (std::size_t j = 0; j < stencil_size; ++j) offsets[j] = samples.site(nearest[j + 1]) - samples.site(i);
        const auto weights = gradient_weights(offsets);
        if (!weights) return;
        Point<Scalar> gradient = Point<Scalar>::Zero();
        for (std::size_t j = 0; j < stencil_size; ++j) {
            gradient += (*weights)[j] * (samples.value(nearest[j + 1]) - samples.value(i));
        }
        indicator[i] = gradient.norm() / detail::indicator_scale(*weights, offsets) * slope_unit;
    });
    return indicator;
}

/// The same for each input row, in their order, from sites and values as detect_faults takes them. NaN also for a row
/// that is not finite.
template <class Scalar = void, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] std::vector<detail::GivenOrDeduced<Scalar, Sites, Values>> fault_indicator(const Sites& sites,
                                                                                         const Values& values,
                                                                                         int threads = 0) {
    using Real = detail::GivenOrDeduced<Scalar, Sites, Values>;
    const Samples<Real> samples(sites, values, threads);
    const std::vector<Real> sorted = fault_indicator(samples, NeighbourSearch<Real>(samples, threads), threads);
    return samples.in_input_order([&](std::size_t i) { return sorted[i]; }, std::numeric_limits<Real>::quiet_NaN(),
                                  threads);
}

/// The samples whose indicator exceeds `theta`: the paper's set F.
template <class Scalar>
[[nodiscard]] std::vector<std::size_t> above_threshold(const std::vector<Scalar>& indicator,
                                                       typename std::vector<Scalar>::value_type theta) {
    detail::require_positive("theta", theta);
    std::vector<std::size_t> flagged;
    for (std::size_t i = 0; i < indicator.size(); ++i) {
        if (indicator[i] > theta) flagged.push_back(i);
    }
    return flagged;
}

}  // namespace faultline
